package io.hotcart.runtime.keep;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Works out the shapes of types. One belongs to one plugin class and goes with it, since anything
 * longer-lived would hold on to the mod's class loader.
 */
final class Shapes {
  private static final int MOST_TYPES = 2000;

  private final Class<?> holder;
  private final List<ReferenceKind> references;
  private final Map<ResolvedType, Shape> known = new HashMap<>();

  /**
   * The shapes of classes themselves, as opposed to anything that a field of that type can hold.
   */
  private final Map<ResolvedType, Shape> exact = new HashMap<>();

  private boolean goesStale;

  /** Takes the class that the values belong to, whose mod can have subclasses of their types. */
  Shapes(Class<?> holder, List<ReferenceKind> references) {
    this.holder = holder;
    this.references = references;
  }

  /** Tells whether any shape so far refers to something that another mod's swap replaces. */
  boolean goesStale() {
    return goesStale;
  }

  /** Returns a type's shape, or throws a {@link Mismatch} that says why it has none. */
  Shape shapeOf(ResolvedType type) {
    Set<ResolvedType> before = Set.copyOf(known.keySet());
    Set<ResolvedType> exactBefore = Set.copyOf(exact.keySet());
    try {
      return find(type);
    } catch (Mismatch e) {
      known.keySet().retainAll(before);
      exact.keySet().retainAll(exactBefore);
      throw e;
    }
  }

  private Shape find(ResolvedType type) {
    Shape shape = known.get(type);
    if (shape == null) {
      if (known.size() > MOST_TYPES) {
        throw unkeepable(type, "it is made of more than " + MOST_TYPES + " types");
      }
      shape = derive(type);
      known.put(type, shape);
    }
    return shape;
  }

  private Shape derive(ResolvedType type) {
    Class<?> raw = type.raw();
    Shape scalar = ScalarShape.of(raw);
    if (scalar != null) {
      return scalar;
    }
    for (ReferenceKind kind : references) {
      if (kind.covers(raw)) {
        goesStale |= kind.goesStale(raw);
        return new ReferenceShape(kind, raw, type.argument(0).raw());
      }
    }
    if (raw.isEnum()) {
      return new EnumShape(raw);
    }
    if (raw.isArray()) {
      return new ArrayShape(raw, find(type.argument(0)));
    }
    return raw.getName().startsWith("java.") || raw.getModule().isNamed()
        ? ofJava(type)
        : ofMod(type);
  }

  private Shape ofJava(ResolvedType type) {
    Class<?> raw = type.raw();
    if (raw == Optional.class) {
      return new OptionalShape(find(type.argument(0)));
    }
    boolean map = Map.class.isAssignableFrom(raw);
    Supplier<Object> maker =
        map || Collection.class.isAssignableFrom(raw)
            ? Containers.maker(raw, type.argument(0).raw())
            : null;
    if (maker == null) {
      throw unkeepable(type, "it is not plain data");
    }
    return map
        ? new MapShape(raw, find(type.argument(0)), find(type.argument(1)), maker)
        : new CollectionShape(raw, find(type.argument(0)), maker);
  }

  private Shape ofMod(ResolvedType type) {
    Class<?> raw = type.raw();
    if (Modifier.isFinal(raw.getModifiers())) {
      return concreteOnce(type);
    }
    if (raw.isInterface()
        && !raw.isSealed()
        && Arrays.stream(raw.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .count()
            == 1) {
      throw unkeepable(
          type, "it may be a lambda, as its interface has one method and is not sealed");
    }
    SubtypeShape shape = new SubtypeShape(raw, holder, subtype -> ofSubtype(type, subtype));
    known.put(type, shape);
    // Those that are known now are looked at now, so that a fault in them shows at load.
    SubtypeShape.knownSubtypes(raw).forEach(subtype -> ofSubtype(type, subtype));
    return shape;
  }

  private Shape ofSubtype(ResolvedType declared, Class<?> subtype) {
    return subtype.isEnum()
        ? new EnumShape(subtype)
        : concreteOnce(new ResolvedType(subtype, declared.arguments()));
  }

  private Shape concreteOnce(ResolvedType type) {
    Shape shape = exact.get(type);
    try {
      return shape != null ? shape : concrete(type);
    } catch (Mismatch e) {
      exact.remove(type);
      throw e;
    }
  }

  private Shape concrete(ResolvedType type) {
    Class<?> raw = type.raw();
    if (raw.isRecord()) {
      return ofRecord(type);
    }
    if (raw.isAnonymousClass() || raw.isHidden()) {
      throw unkeepable(type, "it is anonymous");
    }
    if (raw.isMemberClass() && !Modifier.isStatic(raw.getModifiers())) {
      throw unkeepable(type, "it is an inner class that is not static");
    }
    ObjectShape shape = new ObjectShape(raw, raw.getClassLoader() != holder.getClassLoader());
    exact.put(type, shape);
    Set<String> names = new HashSet<>();
    for (ResolvedType level : type.lineage()) {
      if (level.raw().getModule().isNamed()) {
        throw unkeepable(type, "it extends " + level.raw().getName());
      }
      for (Field field : level.raw().getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          if (!names.add(field.getName())) {
            throw unkeepable(type, "it has two fields called " + field.getName());
          }
          shape.add(member(level, field));
        }
      }
    }
    return shape;
  }

  private Shape ofRecord(ResolvedType type) {
    try {
      RecordShape shape = new RecordShape(type.raw());
      exact.put(type, shape);
      for (RecordComponent component : type.raw().getRecordComponents()) {
        shape.add(member(type, type.raw().getDeclaredField(component.getName())));
      }
      return shape;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A record has its constructor and fields", e);
    }
  }

  private KeptField member(ResolvedType owner, Field field) {
    try {
      return KeptField.of(field, find(owner.resolve(field.getGenericType())));
    } catch (Mismatch e) {
      throw e.within(field.getName());
    }
  }

  private static Mismatch unkeepable(ResolvedType type, String why) {
    return new Mismatch(
        "has the type " + type.raw().getName() + ", and " + why,
        "use numbers, text, enums, records, your own classes or collections of these");
  }
}
