package io.hotcart.runtime.keep;

import io.hotcart.api.Keep;
import io.hotcart.api.data.Names;
import io.hotcart.runtime.mod.Version;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code @Keep} fields of one class. Looking at them runs none of its code. */
public final class KeptFields {
  private final Map<String, KeptField> fields = new LinkedHashMap<>();
  private final Map<String, Mismatch> unkeepable = new LinkedHashMap<>();
  private final boolean goesStale;

  public KeptFields(Class<?> type, List<ReferenceKind> references) {
    Shapes shapes = new Shapes(type, references);
    for (ResolvedType level : ResolvedType.of(type).lineage()) {
      for (Field field : level.raw().getDeclaredFields()) {
        if (field.isAnnotationPresent(Keep.class)) {
          add(field, level, shapes);
        }
      }
    }
    goesStale = shapes.goesStale();
  }

  private void add(Field field, ResolvedType level, Shapes shapes) {
    try {
      if (Modifier.isStatic(field.getModifiers())) {
        throw new Mismatch("is static", "make it an instance field");
      }
      if (fields.containsKey(field.getName())) {
        throw new Mismatch("hides a kept field of a superclass", "rename it");
      }
      fields.put(
          field.getName(),
          KeptField.of(field, shapes.shapeOf(level.resolve(field.getGenericType()))));
    } catch (Mismatch e) {
      unkeepable.put(field.getName(), e.within(field.getName()));
    }
  }

  /** Returns why some of the fields cannot be kept. */
  public Collection<Mismatch> unkeepable() {
    return unkeepable.values();
  }

  /** Tells whether the fields must be restored after any swap, as they may hold other plugins. */
  public boolean goesStale() {
    return goesStale;
  }

  /** Adds the collections that the fields hold directly. */
  public void addCollections(Object source, Collection<Object> found) {
    for (KeptField field : fields.values()) {
      Object value =
          field.shape() instanceof CollectionShape || field.shape() instanceof MapShape
              ? field.get(source)
              : null;
      if (value != null) {
        found.add(value);
      }
    }
  }

  public Kept capture(Object source, Version version, Encoder encoder) {
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    Map<String, String> lost = new HashMap<>();
    fields.forEach(
        (name, field) -> {
          try {
            data.put(name, encoder.encodeWhole(field.shape(), field.get(source)));
          } catch (Mismatch e) {
            lost.put(name, e.within(name).describe());
          } catch (RuntimeException | StackOverflowError e) {
            lost.put(name, Names.quote(name) + " could not be read (" + e + ")");
          }
        });
    return new Kept(version, data, lost, Map.of());
  }

  /** Throws a {@link Mismatch} if restoring would drop a field that this class means to keep. */
  public void checkNothingIsLost(Kept kept) {
    for (KeptField field : fields.values()) {
      String key = Members.keyIn(kept.lost(), field.name(), field.earlierNames());
      if (key != null && !kept.fields().containsKey(field.name())) {
        throw new Mismatch(
                "was not captured, because " + kept.lost().get(key),
                "rename the field to let it start anew")
            .within(field.name());
      }
    }
    unkeepable.forEach(
        (name, why) -> {
          if (!fields.containsKey(name) && kept.fields().containsKey(name)) {
            throw why;
          }
        });
  }

  /** Sets the fields that the data has, or throws a {@link Mismatch}. */
  public void restore(Object target, Kept kept, Decoder decoder) {
    fields.values().forEach(field -> field.offerPresentValue(kept.fields(), target, decoder));
    for (KeptField field : fields.values()) {
      field.decodeFrom(kept.fields(), target, decoder);
      decoder.finish();
    }
  }
}
