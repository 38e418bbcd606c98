//! Reads and writes a value in a resource, by a path through Bevy's reflection.

use std::any::TypeId;

use bevy::{
    prelude::*,
    reflect::{
        ReflectFromReflect, ReflectRef, TypeInfo, TypeRegistration, TypeRegistry,
        enums::{DynamicEnum, VariantInfo, VariantType},
        serde::{ReflectSerializeWithRegistry, TypedReflectDeserializer, TypedReflectSerializer},
    },
};

use crate::{
    ecs::{edit_resource, reflect_resource},
    layout::DataPath,
    router::{Value, did_you_mean, nearest, syntax},
};

/// A path that has been checked against the game's types.
pub(crate) struct ResolvedPath {
    pub(crate) resource: TypeId,
    /// The way from the resource to the value, in the syntax of `reflect_path`.
    access: String,
    field: &'static TypeInfo,
}

/// The sorts of type that items tell apart.
#[derive(PartialEq)]
pub(crate) enum ValueType {
    Bool,
    Text,
    /// An integer type, with the least and the greatest number that it holds.
    Whole(i128, i128),
    F32,
    F64,
    /// An enum, with the names of its variants that hold no data.
    Enum(Vec<&'static str>),
    Other,
}

impl ResolvedPath {
    /// Checks `path`. The error says which part is wrong, with the nearest right name.
    pub(crate) fn new(world: &World, path: &DataPath) -> Result<Self, String> {
        let types = world.resource::<AppTypeRegistry>().read();
        let (resource, fields) = path.split();
        let resource = find_resource(world, &types, resource)?;
        let mut resolved = Self {
            resource: resource.type_id(),
            access: String::new(),
            field: resource.type_info(),
        };
        for name in fields {
            resolved.field = step(resolved.field, name, &mut resolved.access)?;
        }
        Ok(resolved)
    }

    pub(crate) fn type_name(&self) -> &'static str {
        self.field.type_path_table().short_path()
    }

    /// The type inside any newtypes, since RON writes a newtype as the value inside it.
    fn innermost(&self) -> &'static TypeInfo {
        let mut field = self.field;
        while let Some(inner) = field
            .as_tuple_struct()
            .ok()
            .filter(|own| own.field_len() == 1)
            .and_then(|own| own.field_at(0)?.type_info())
        {
            field = inner;
        }
        field
    }

    pub(crate) fn value_type(&self) -> ValueType {
        let field = self.innermost();
        macro_rules! whole {
            ($($kind:ty)*) => {$(
                if field.is::<$kind>() {
                    return ValueType::Whole(<$kind>::MIN as i128, <$kind>::MAX as i128);
                }
            )*};
        }
        // The types of 128 bits are left out, since ron cannot write them.
        whole!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
        match field {
            _ if field.is::<bool>() => ValueType::Bool,
            _ if field.is::<String>() => ValueType::Text,
            _ if field.is::<f32>() => ValueType::F32,
            _ if field.is::<f64>() => ValueType::F64,
            TypeInfo::Enum(all) if field.type_path_table().ident() != Some("Option") => {
                ValueType::Enum(
                    all.iter()
                        .filter(|variant| matches!(variant, VariantInfo::Unit(_)))
                        .map(VariantInfo::name)
                        .collect(),
                )
            }
            _ => ValueType::Other,
        }
    }

    /// The value, or `None` if the game has no such resource or a list in it is too short.
    pub(crate) fn read(&self, world: &World) -> Option<Value> {
        let types = world.resource::<AppTypeRegistry>().read();
        self.read_in(reflect_resource(world, &types, self.resource)?, &types)
    }

    /// The value in the resource's `Default`, if that is reflected.
    pub(crate) fn default(&self, world: &World) -> Option<Value> {
        let types = world.resource::<AppTypeRegistry>().read();
        self.read_in(&*types.get_type_data::<ReflectDefault>(self.resource)?.default(), &types)
    }

    /// `value` as the type itself writes it, so that `30` equals `30.0`.
    pub(crate) fn normalised(&self, world: &World, value: &Value) -> Result<Value, String> {
        let types = world.resource::<AppTypeRegistry>().read();
        written(&*self.typed(value, &types)?, &types)
    }

    /// A variant without data, as the enum itself writes it, or `None` if that has no
    /// `FromReflect`.
    pub(crate) fn variant(&self, world: &World, name: &str) -> Option<Value> {
        let types = world.resource::<AppTypeRegistry>().read();
        if is_written_by_name(self.innermost(), &types) {
            return Some(Value::from_name(name));
        }
        let from = types.get_type_data::<ReflectFromReflect>(self.innermost().type_id())?;
        let typed = from.from_reflect(&DynamicEnum::new(name, ()))?;
        written(&*typed, &types).ok()
    }

    pub(crate) fn write(&self, world: &mut World, value: &Value) -> Result<(), String> {
        let types = world.resource::<AppTypeRegistry>().clone();
        let types = types.read();
        let typed = self.typed(value, &types)?;
        let mut outcome = Ok(());
        edit_resource(world, &types, self.resource, &mut |resource| {
            outcome = self.write_in(resource, &*typed, &types);
        })?;
        outcome
    }

    fn write_in(
        &self,
        resource: &mut dyn Reflect,
        typed: &dyn PartialReflect,
        types: &TypeRegistry,
    ) -> Result<(), String> {
        let field =
            resource.reflect_path_mut(self.access.as_str()).map_err(|error| error.to_string())?;
        // `apply` would leave the end of a longer list in place.
        let whole = types
            .get_type_data::<ReflectFromReflect>(self.field.type_id())
            .and_then(|from| from.from_reflect(typed));
        match (whole, field.try_as_reflect_mut()) {
            (Some(whole), Some(field)) => {
                field.set(whole).map_err(|_| "it has another type".to_owned())
            }
            _ => field.try_apply(typed).map_err(|error| error.to_string()),
        }
    }

    fn read_in(&self, resource: &dyn Reflect, types: &TypeRegistry) -> Option<Value> {
        written(resource.reflect_path(self.access.as_str()).ok()?, types).ok()
    }

    fn typed(
        &self,
        value: &Value,
        types: &TypeRegistry,
    ) -> Result<Box<dyn PartialReflect>, String> {
        let registration = types
            .get(self.field.type_id())
            .ok_or_else(|| format!("`{}` is not registered", self.type_name()))?;
        let read = syntax::reader()
            .from_str_seed(&value.to_string(), TypedReflectDeserializer::new(registration, types));
        read.map_err(|error| format!("`{value}` is no `{}`: {}", self.type_name(), error.code))
    }
}

fn find_resource<'a>(
    world: &World,
    types: &'a TypeRegistry,
    name: &str,
) -> Result<&'a TypeRegistration, String> {
    let short = |own: &TypeRegistration| own.type_info().type_path_table().short_path();
    let is_resource = |own: &&TypeRegistration| own.contains::<ReflectResource>();
    let resources = || types.iter().filter(is_resource);
    let known = types.get_with_short_type_path(name);
    if let Some(only) = known.filter(is_resource) {
        return Ok(only);
    }
    // Several types may share the short name. Prefer one that the game uses over a dependency's.
    let mut named: Vec<&TypeRegistration> = resources().filter(|own| short(own) == name).collect();
    let is_used = |own: &&TypeRegistration| world.components().get_id(own.type_id()).is_some();
    if named.iter().any(is_used) {
        named.retain(is_used);
    }
    match named[..] {
        [only] => Ok(only),
        [] if known.is_some() => Err(format!("`{name}` needs `#[reflect(Resource)]`")),
        [] => Err(format!(
            "`{name}` is no registered type with `#[reflect(Resource)]`{}",
            did_you_mean(nearest(name, resources().map(short)))
        )),
        _ => Err(format!("several resources are called `{name}`; give one another `#[type_name]`")),
    }
}

/// A value as its type writes it.
fn written(value: &dyn PartialReflect, types: &TypeRegistry) -> Result<Value, String> {
    if let ReflectRef::Enum(own) = value.reflect_ref()
        && own.is_variant(VariantType::Unit)
        && own.get_represented_type_info().is_some_and(|info| is_written_by_name(info, types))
    {
        return Ok(Value::from_name(own.variant_name()));
    }
    Value::new(&TypedReflectSerializer::new(value, types)).map_err(|error| error.to_string())
}

/// Whether an enum's plain variants are written as their names, which needs no serializer. With
/// serde's derive, they may have been renamed.
fn is_written_by_name(all: &TypeInfo, types: &TypeRegistry) -> bool {
    types.get(all.type_id()).is_some_and(|own| {
        !own.contains::<ReflectSerialize>() && !own.contains::<ReflectSerializeWithRegistry>()
    })
}

/// The type of the field `name`. The way to reach it is added to `access`.
fn step(
    outer: &'static TypeInfo,
    name: &str,
    access: &mut String,
) -> Result<&'static TypeInfo, String> {
    let number = name.parse::<usize>().ok();
    let (field, is_list) = match outer {
        TypeInfo::Struct(own) => (own.field(name).and_then(|field| field.type_info()), false),
        TypeInfo::TupleStruct(own) => (number.and_then(|at| own.field_at(at)?.type_info()), false),
        TypeInfo::Tuple(own) => (number.and_then(|at| own.field_at(at)?.type_info()), false),
        TypeInfo::Array(own) => {
            (number.filter(|&at| at < own.capacity()).and(own.item_info()), true)
        }
        TypeInfo::List(own) => (number.and(own.item_info()), true),
        _ => (None, false),
    };
    let field = field.ok_or_else(|| {
        let known = outer.as_struct().map_or(&[][..], |own| own.field_names());
        format!(
            "`{}` has no field `{name}`{}",
            outer.type_path_table().short_path(),
            did_you_mean(nearest(name, known.iter().copied()))
        )
    })?;
    access.extend(if is_list { ["[", name, "]"] } else { [".", name, ""] });
    Ok(field)
}
