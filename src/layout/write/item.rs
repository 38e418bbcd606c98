//! An item, as a file has it.

use super::{
    action::action,
    fields::{Fields, Written, value},
};
use crate::layout::item::{ItemOptions, ScreenItem};

pub(in crate::layout) fn item(item: &ScreenItem) -> Written {
    let first = item.image.as_ref().map_or_else(|| value(&item.label), value)?;
    let mut fields = Fields::default();
    fields.add(item.kind.keys()[0], first.clone());
    if let Some(own) = &item.action {
        fields.add("action", action(own)?);
    }
    fields.if_some("bind", item.bind.as_ref())?;
    item.value.iter().for_each(|own| fields.add("value", own.to_string()));
    fields.if_some("range", item.range.as_ref())?;
    fields.if_some("step", item.step.as_ref())?;
    fields.if_some("unit", item.unit.as_ref())?;
    match &item.options {
        Some(ItemOptions::Supplied(name)) => fields.add("options", value(name)?),
        Some(ItemOptions::Listed(all)) => {
            let pairs = all.iter().map(|(label, own)| Ok(format!("{}: {own}", value(label)?)));
            fields.add(
                "options",
                format!("{{{}}}", pairs.collect::<Result<Vec<_>, String>>()?.join(", ")),
            );
        }
        None => {}
    }
    fields.if_some("max_length", item.max_length.as_ref())?;
    fields.if_some("confirm", item.confirm.as_ref())?;
    fields.if_some("revert_after", item.revert_after.map(|time| time.as_secs_f64()).as_ref())?;
    fields.unless_default("locked", &item.locked)?;
    fields.if_some("name", item.name.as_ref())?;
    fields.if_some("description", item.description.as_ref())?;
    fields.flags("when", &item.when)?;
    fields.flags("unless", &item.unless)?;
    fields.flags("enabled", &item.enabled)?;
    let tag = format!("{:?}", item.kind);
    Ok(if fields.0.len() == 1 { format!("{tag}({first})") } else { fields.close(&tag) })
}
