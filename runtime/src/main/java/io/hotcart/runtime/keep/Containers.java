package io.hotcart.runtime.keep;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes empty collections and maps for a declared type. */
final class Containers {
  private static final List<Supplier<Object>> USUAL =
      List.of(
          ArrayList::new,
          LinkedHashSet::new,
          TreeSet::new,
          ArrayDeque::new,
          LinkedHashMap::new,
          TreeMap::new,
          ConcurrentHashMap::new);

  private Containers() {}

  /** Returns a maker of the type, or null if there is no telling how to make one. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  static @Nullable Supplier<Object> maker(Class<?> type, Class<?> element) {
    if (type == EnumSet.class) {
      return () -> EnumSet.noneOf((Class) element);
    }
    if (type == EnumMap.class) {
      return () -> new EnumMap(element);
    }
    if (type.isInterface()) {
      return USUAL.stream().filter(maker -> type.isInstance(maker.get())).findFirst().orElse(null);
    }
    try {
      Constructor<?> constructor = type.getConstructor();
      return Modifier.isAbstract(type.getModifiers()) ? null : () -> Members.construct(constructor);
    } catch (NoSuchMethodException e) {
      return null;
    }
  }

  /**
   * Returns the container to fill: the one this data already has, or else the one that the field
   * was initialized with, which brings its own class and comparator, or else a new one.
   */
  static Object target(
      Object data,
      Class<?> type,
      @Nullable Object present,
      Supplier<Object> maker,
      Decoder decoder) {
    Object known = decoder.known(data, type);
    if (known != null) {
      return known;
    }
    return present != null && decoder.claim(present) && empty(present) ? present : maker.get();
  }

  /** Empties a container, unless it is one that cannot change. */
  static boolean empty(Object container) {
    try {
      if (container instanceof Map<?, ?> map) {
        map.clear();
      } else {
        ((Collection<?>) container).clear();
      }
      // These accept being cleared, yet refuse everything else.
      String name = container.getClass().getName();
      return !name.startsWith("java.util.Collections$Empty")
          && !name.equals("java.util.Arrays$ArrayList");
    } catch (UnsupportedOperationException e) {
      return false;
    }
  }
}
