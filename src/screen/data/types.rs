//! The type at the end of a path, and the values that fit it.

use bevy::{
    prelude::*,
    reflect::{
        ReflectFromReflect, ReflectRef, TypeInfo, TypeRegistry, Typed,
        enums::{DynamicEnum, VariantInfo, VariantType},
        serde::{ReflectSerializeWithRegistry, TypedReflectDeserializer, TypedReflectSerializer},
    },
};

use crate::router::{Value, did_you_mean, nearest, syntax};

#[derive(Clone, Copy)]
pub(crate) struct FieldType(pub(super) &'static TypeInfo);

/// The sorts of type that a layout tells apart.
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

pub(super) fn is_option(info: &TypeInfo) -> bool {
    info.type_path().starts_with("core::option::Option<")
}

impl FieldType {
    pub(super) fn of<T: Typed>() -> Self {
        Self(T::type_info())
    }

    pub(crate) fn type_name(self) -> &'static str {
        self.0.type_path_table().short_path()
    }

    /// The type inside any `Option`.
    pub(super) fn present(self) -> Self {
        let some = || {
            self.0
                .as_enum()
                .ok()?
                .variant("Some")?
                .as_tuple_variant()
                .ok()?
                .field_at(0)?
                .type_info()
        };
        is_option(self.0).then(some).flatten().map_or(self, |inner| Self(inner).present())
    }

    /// The type inside any newtypes, since RON writes a newtype as the value inside it.
    pub(super) fn innermost(self) -> Self {
        let newtype = self.0.as_tuple_struct().ok().filter(|own| own.field_len() == 1);
        newtype
            .and_then(|own| own.field_at(0)?.type_info())
            .map_or(self, |inner| Self(inner).innermost())
    }

    pub(crate) fn value_type(self) -> ValueType {
        let field = self.innermost().0;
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
            TypeInfo::Enum(all) if !is_option(field) => ValueType::Enum(
                all.iter()
                    .filter(|variant| matches!(variant, VariantInfo::Unit(_)))
                    .map(VariantInfo::name)
                    .collect(),
            ),
            _ => ValueType::Other,
        }
    }

    /// The type of the field `name`, or of the element at that index. It is `None` if an enum's
    /// variants have that field with different types.
    pub(super) fn inner(self, name: &str) -> Result<Option<Self>, String> {
        let (outer, number) = (self.present(), name.parse::<usize>().ok());
        let in_variant = |variant: &VariantInfo| match variant {
            VariantInfo::Struct(own) => own.field(name)?.type_info(),
            VariantInfo::Tuple(own) => own.field_at(number?)?.type_info(),
            VariantInfo::Unit(_) => None,
        };
        let inner = match outer.0 {
            TypeInfo::Struct(own) => own.field(name).and_then(|field| field.type_info()),
            TypeInfo::TupleStruct(own) => number.and_then(|at| own.field_at(at)?.type_info()),
            TypeInfo::Tuple(own) => number.and_then(|at| own.field_at(at)?.type_info()),
            TypeInfo::Array(own) => number.filter(|&at| at < own.capacity()).and(own.item_info()),
            TypeInfo::List(own) => number.and(own.item_info()),
            TypeInfo::Enum(all) => {
                let mut types = all.iter().filter_map(in_variant);
                let first = types.next();
                if types.any(|own| Some(own.type_id()) != first.map(TypeInfo::type_id)) {
                    return Ok(None);
                }
                first
            }
            _ => None,
        };
        inner.map(|own| Some(Self(own))).ok_or_else(|| {
            let known = outer.0.as_struct().map_or(&[][..], |own| own.field_names());
            let variants = outer.0.as_enum().into_iter().flat_map(|all| all.iter());
            let of_variants = variants.filter_map(|own| own.as_struct_variant().ok()).flat_map(|own| own.field_names());
            let hint = match outer.element().filter(|_| number.is_none()) {
                Some(_) => "; its length shows with the format `:thousands`, and is what a comparison reads".to_owned(),
                None => did_you_mean(nearest(name, known.iter().chain(of_variants).copied())),
            };
            format!("`{}` has no field `{name}`{hint}", outer.type_name())
        })
    }

    /// The type of a list's or an array's elements.
    pub(super) fn element(self) -> Option<Self> {
        match self.present().0 {
            TypeInfo::List(own) => own.item_info().map(Self),
            TypeInfo::Array(own) => own.item_info().map(Self),
            _ => None,
        }
    }

    /// The types of a map's keys and of its values.
    pub(super) fn key_and_value(self) -> Option<(Self, Self)> {
        let map = self.present().0.as_map().ok()?;
        Some((Self(map.key_info()?), Self(map.value_info()?)))
    }

    /// `value` as the type itself writes it, so that `30` equals `30.0`.
    pub(crate) fn normalised(self, world: &World, value: &Value) -> Result<Value, String> {
        let types = world.resource::<AppTypeRegistry>().read();
        written(&*self.typed(value, &types)?, &types)
    }

    /// A variant without data, as the enum itself writes it, or `None` if that has no
    /// `FromReflect`.
    pub(crate) fn variant(self, world: &World, name: &str) -> Option<Value> {
        let (types, all) = (world.resource::<AppTypeRegistry>().read(), self.innermost().0);
        if is_written_by_name(all, &types) {
            return Some(Value::from_name(name));
        }
        let from = types.get_type_data::<ReflectFromReflect>(all.type_id())?;
        written(&*from.from_reflect(&DynamicEnum::new(name, ()))?, &types).ok()
    }

    /// `value` as a value of this type, or as a dynamic one if the type has no `FromReflect`.
    pub(super) fn typed(
        self,
        value: &Value,
        types: &TypeRegistry,
    ) -> Result<Box<dyn PartialReflect>, String> {
        let name = self.type_name();
        let own =
            types.get(self.0.type_id()).ok_or_else(|| format!("`{name}` is not registered"))?;
        let read = syntax::reader()
            .from_str_seed(&value.to_string(), TypedReflectDeserializer::new(own, types));
        let read = read.map_err(|error| {
            // A debug build of Bevy adds the types that it was inside.
            let cause = error.code.to_string();
            format!(
                "`{value}` is no `{name}`: {}",
                cause.split(" (stack:").next().unwrap_or_default()
            )
        })?;
        let whole = own.data::<ReflectFromReflect>().and_then(|from| from.from_reflect(&*read));
        Ok(whole.map_or(read, |whole| whole.into_partial_reflect()))
    }
}

/// A value as its type writes it.
pub(super) fn written(value: &dyn PartialReflect, types: &TypeRegistry) -> Result<Value, String> {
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
