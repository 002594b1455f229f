package io.hotcart.runtime.world;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import io.hotcart.runtime.graph.ModGraph;
import io.hotcart.runtime.keep.Decoder;
import io.hotcart.runtime.keep.Encoder;
import io.hotcart.runtime.keep.Mismatch;
import io.hotcart.runtime.keep.ReferenceKind;
import io.hotcart.runtime.keep.ValueType;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Loader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries the world's components and tags from a mod's old classes to its new ones. */
public final class ModClasses {
  static final String CLASS_ITSELF = "$class";

  private final Loader loader;
  private final Guard guard;
  private final List<ReferenceKind> references;
  private final Consumer<Problem> reporter;

  /** For each holding, the owner of what was loaded when its values were rebuilt. */
  private final Map<Holding, Owner> owners = new HashMap<>();

  private final List<Owner> replaced = new ArrayList<>();
  private @Nullable ValueType looks;

  public ModClasses(
      Loader loader, Guard guard, List<ReferenceKind> references, Consumer<Problem> reporter) {
    this.loader = loader;
    this.guard = guard;
    this.references = references;
    this.reporter = reporter;
  }

  Holding.@Nullable Source sourceOfTag(Class<?> type) {
    Mod home = loader.homeOf(type);
    return home == null ? null : new Holding.Source(home.id(), type.getName());
  }

  /** Also reports a class that a swap could not carry over. */
  Holding.@Nullable Source sourceOfComponent(Class<?> type) {
    Holding.Source source = sourceOfTag(type);
    if (source != null) {
      valueType(type);
    }
    return source;
  }

  /** Turns the values into data if their class is about to go. Returns what takes that back. */
  Optional<Runnable> withdraw(Holding holding, ModGraph next, Encoder encoder) {
    Class<?> type = holding.type();
    if (type == null || loader.isCurrent(type, next)) {
      return Optional.empty();
    }
    Supplier<Optional<ValueType>> shape = memoized(() -> valueType(type));
    Set<String> lost = new HashSet<>();
    return Optional.of(
        holding.convert(
            null,
            value -> {
              try {
                return value instanceof Class
                    ? CLASS_ITSELF
                    : shape.get().map(known -> known.encode(value, encoder)).orElse(null);
              } catch (RuntimeException e) {
                if (lost.add(type.getName())) {
                  report(
                      type,
                      e instanceof Mismatch why
                          ? why
                          : new Mismatch("could not be read (" + e + ")", "fix it"));
                }
                return null;
              }
            }));
  }

  /** Rebuilds values that are data, if their class is there. Returns what takes that back. */
  Optional<Runnable> rebuild(Holding holding, ModGraph graph, Decoder decoder) {
    Holding.Source source = holding.source();
    Mod mod =
        source == null || holding.type() != null
            ? null
            : graph.find(source.mod()).filter(found -> found.code() != null).orElse(null);
    if (source == null || mod == null) {
      return Optional.empty();
    }
    Class<?> type;
    try {
      type = Class.forName(source.className(), false, loader.load(graph, mod));
    } catch (ClassNotFoundException | LinkageError | ProblemException gone) {
      return Optional.empty();
    }
    Owner owner = guard.newOwner(mod, "rebuilding " + type.getSimpleName(), null);
    List<Runnable> undo = new ArrayList<>();
    guard.call(owner, done -> done.add(decode(holding, type, mod, decoder)), undo);
    Optional.ofNullable(owners.put(holding, owner)).ifPresent(replaced::add);
    return undo.stream().findFirst();
  }

  /**
   * Ends the owners that hold nothing any more. Those of a swap that failed pass on to the next.
   */
  void release(boolean committed, Collection<Holding> current) {
    if (committed) {
      replaced.forEach(Owner::end);
      replaced.clear();
    }
    owners
        .entrySet()
        .removeIf(
            entry -> {
              boolean unused = entry.getKey().type() == null || !current.contains(entry.getKey());
              if (unused) {
                entry.getValue().end();
              }
              return unused;
            });
  }

  private Runnable decode(Holding holding, Class<?> type, Mod mod, Decoder decoder) {
    Supplier<ValueType> shape = memoized(() -> new ValueType(type, references));
    try {
      return holding.convert(
          type, data -> CLASS_ITSELF.equals(data) ? type : shape.get().decode(data, decoder));
    } catch (Mismatch e) {
      throw new ProblemException(
          Problem.Kind.STATE_MISMATCH,
          mod.placeOf(type),
          "the new "
              + type.getSimpleName()
              + " cannot take the state of game objects, as "
              + e.describe(),
          "give the field its old type, or rename it to start anew");
    }
  }

  ValueType shapeOf(Class<?> type) {
    return new ValueType(type, references);
  }

  ValueType looks() {
    if (looks == null) {
      looks = shapeOf(Look.class);
    }
    return looks;
  }

  private Optional<ValueType> valueType(Class<?> type) {
    try {
      return Optional.of(new ValueType(type, references));
    } catch (Mismatch e) {
      report(type, e);
      return Optional.empty();
    }
  }

  private void report(Class<?> type, Mismatch why) {
    reporter.accept(
        new Problem(
            Problem.Kind.UNKEEPABLE_FIELD,
            requireNonNull(loader.homeOf(type)).placeOf(type),
            "a swap takes "
                + type.getSimpleName()
                + " off its game objects, since "
                + why.describe(),
            why.advice() + ", or make the field transient"));
  }

  private static <T> Supplier<T> memoized(Supplier<T> make) {
    List<T> made = new ArrayList<>();
    return () -> {
      if (made.isEmpty()) {
        made.add(make.get());
      }
      return made.get(0);
    };
  }
}
