package io.hotcart.runtime.stack;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.data.Names;
import io.hotcart.api.mod.Place;
import io.hotcart.api.state.GameState;
import io.hotcart.api.state.StackEntry;
import io.hotcart.runtime.graph.Catalog;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Arguments;
import io.hotcart.runtime.plugin.Recipe;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A place on the stack or in the queue. It stays while versions of its state come and go. */
final class Entry implements StackEntry {
  /** Where an entry is. */
  enum Phase {
    QUEUED,
    BUILDING,
    STACKED,
    GONE
  }

  final long id;
  final String name;
  final Layer layer;

  /** Its arguments as data; null for a state that was pushed as an object. */
  final @Nullable Object arguments;

  Phase phase = Phase.QUEUED;

  /** Null until it is built, and while its mod is away. */
  @Nullable Occupant occupant;

  /** Who asked for it, for as long as that could be rolled back. */
  @Nullable Owner requester;

  /** Whether it was resumed in the save that it comes from, until it is built. */
  boolean savedResumed;

  private final RunningStack stack;

  Entry(RunningStack stack, long id, String name, @Nullable Object arguments, Layer layer) {
    this.stack = stack;
    this.id = id;
    this.name = name;
    this.arguments = arguments;
    this.layer = layer;
  }

  /** Tells whether it counts as being on the stack. */
  boolean isThere() {
    return phase == Phase.BUILDING || (phase == Phase.STACKED && occupant != null);
  }

  Recipe<GameState> recipe(Catalog.Entry plugin, Supplier<Place> blamed) {
    return new Recipe<>(
        GameState.class,
        "state " + id,
        "the state " + Names.quote(name),
        plugin,
        new Arguments(requireNonNull(arguments), path -> blamed.get()),
        layer);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<GameState> state() {
    return phase == Phase.STACKED && occupant != null
        ? Optional.of(occupant.state)
        : Optional.empty();
  }

  @Override
  public boolean isOpen() {
    return isThere() || (phase == Phase.QUEUED && stack.isOffered(name));
  }

  @Override
  public void remove() {
    stack.change(() -> stack.remove(this));
  }

  @Override
  public String toString() {
    return name;
  }
}
