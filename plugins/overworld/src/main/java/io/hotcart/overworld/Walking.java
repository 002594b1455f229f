package io.hotcart.overworld;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/** Moves actors over a terrain, and finds ways for them. */
final class Walking {
  /** The most cells that one search looks at. */
  private static final int MAX_SEARCHED = 250_000;

  private static final double PATIENCE_SECONDS = 1;

  private static final List<Heading> WAYS = List.of(Heading.values());

  private final Terrain terrain;
  private final Collection<Actor> actors;

  Walking(Terrain terrain, Collection<Actor> actors) {
    this.terrain = terrain;
    this.actors = actors;
  }

  /**
   * Starts the step that the ground or its route asks of a standing actor. Returns whether there is
   * one.
   */
  boolean follow(Actor actor, double seconds) {
    Optional<Heading> carried =
        actor.arrived ? terrain.carries(actor.cell, actor.facing) : Optional.empty();
    if (carried.isPresent()
        && !carried.get().equals(actor.route.peek())
        && step(actor, carried.get())) {
      return true;
    }
    Heading way = actor.route.peek();
    if (way == null) {
      return false;
    }
    if (step(actor, way)) {
      actor.route.remove();
      actor.blockedSeconds = 0;
    } else {
      actor.blockedSeconds += seconds;
      if (actor.blockedSeconds >= PATIENCE_SECONDS) {
        actor.route.clear();
      }
    }
    return true;
  }

  void stroll(Actor actor, double seconds, RandomGenerator random) {
    Actor.Wandering how = actor.wandering;
    if (how == null) {
      return;
    }
    actor.restSeconds -= seconds;
    if (actor.restSeconds <= 0) {
      actor.restSeconds = how.seconds() * (0.5 + random.nextDouble());
      Heading way = WAYS.get(random.nextInt(WAYS.size()));
      Cell to = way.from(actor.cell);
      if (how.allows(to) && terrain.carries(to, way).isEmpty()) {
        step(actor, way);
      }
    }
  }

  /** Turns an actor, and starts a step if the way is free. */
  boolean step(Actor actor, Heading way) {
    actor.facing = way;
    if (!isFree(actor, actor.cell, way)) {
      return false;
    }
    actor.next = way.from(actor.cell);
    return true;
  }

  /** Returns a shortest way to a cell that will do, round the other actors as they stand. */
  Optional<List<Heading>> wayTo(Actor actor, Predicate<Cell> goal) {
    Map<Cell, Heading> cameBy = new HashMap<>(Map.of(actor.next, actor.facing));
    Deque<Cell> edge = new ArrayDeque<>(List.of(actor.next));
    while (!edge.isEmpty() && cameBy.size() < MAX_SEARCHED) {
      Cell cell = edge.remove();
      if (goal.test(cell)) {
        Deque<Heading> way = new ArrayDeque<>();
        for (Cell at = cell; !at.equals(actor.next); at = way.getFirst().opposite().from(at)) {
          way.addFirst(requireNonNull(cameBy.get(at)));
        }
        return Optional.of(List.copyOf(way));
      }
      Optional<Heading> carried =
          cell.equals(actor.next)
              ? Optional.empty()
              : terrain
                  .carries(cell, requireNonNull(cameBy.get(cell)))
                  .filter(way -> isFree(actor, cell, way));
      for (Heading way : carried.map(List::of).orElse(WAYS)) {
        if (!cameBy.containsKey(way.from(cell)) && isFree(actor, cell, way)) {
          cameBy.put(way.from(cell), way);
          edge.add(way.from(cell));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isFree(Actor actor, Cell from, Heading way) {
    Cell to = way.from(from);
    return terrain.allows(from, way)
        && actors.stream().noneMatch(other -> !other.name.equals(actor.name) && other.occupies(to));
  }
}
