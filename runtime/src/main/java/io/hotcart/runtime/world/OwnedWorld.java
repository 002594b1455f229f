package io.hotcart.runtime.world;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.world.Camera;
import io.hotcart.api.world.GameObject;
import io.hotcart.api.world.World;
import io.hotcart.runtime.clock.Checks;
import io.hotcart.runtime.owner.Owner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The world as one plugin sees it: what it creates is its own. */
final class OwnedWorld implements World {

  private final GameWorld world;
  private final Owner owner;
  private final Scene scene;

  /** The results of overlap queries. One made during another's visit goes on top of it. */
  private final Roster found = new Roster();

  private @Nullable Estate estate;

  OwnedWorld(GameWorld world, Owner owner, Scene scene) {
    this.world = world;
    this.owner = owner;
    this.scene = scene;
  }

  @Override
  public GameObject create(String name) {
    world.guard.checkThread();
    requireNonNull(name, "name");
    if (!owner.isLive()) {
      return world.ghost(0, name);
    }
    if (estate == null) {
      estate = world.estateOf(owner, scene);
    }
    return estate.create(name);
  }

  @Override
  public Optional<GameObject> find(String name) {
    return Optional.ofNullable(world.namesakes.first(name));
  }

  @Override
  public List<GameObject> withAnyTag(Object... tags) {
    return Arrays.stream(tags)
        .flatMap(tag -> world.tags.members(tag).stream())
        .filter(Thing::isPresent)
        .distinct()
        .sorted(Thing.BY_AGE)
        .map(GameObject.class::cast)
        .toList();
  }

  @Override
  public int size() {
    return world.estates.values().stream()
        .filter(each -> !each.dormant)
        .mapToInt(each -> each.things.living())
        .sum();
  }

  @Override
  @SuppressWarnings("unchecked")
  public <A> void each(Class<A> type, Visitor<? super A> visitor) {
    Store store = world.components.find(type);
    for (int i = 0, count = store == null ? 0 : store.size; store != null && i < count; i++) {
      Thing thing = store.things[i];
      if (thing != null && !thing.estate.dormant) {
        visitor.visit(thing, (A) requireNonNull(store.values[i]));
      }
    }
  }

  @Override
  @SuppressWarnings("unchecked")
  public <A, B> void each(Class<A> first, Class<B> second, Visitor2<? super A, ? super B> visitor) {
    Store store = world.components.find(first);
    Store other = world.components.find(second);
    if (store == null || other == null) {
      return;
    }
    for (int i = 0, count = store.size; i < count; i++) {
      Thing thing = store.things[i];
      Object partner = thing == null || thing.estate.dormant ? null : other.get(thing);
      if (thing != null && partner != null) {
        visitor.visit(thing, (A) requireNonNull(store.values[i]), (B) partner);
      }
    }
  }

  @Override
  public void each(List<Class<?>> types, Consumer<GameObject> visitor) {
    if (types.isEmpty()) {
      throw new IllegalArgumentException("types must not be empty");
    }
    each(
        types.get(0),
        (object, first) -> {
          if (types.stream().allMatch(object::has)) {
            visitor.accept(object);
          }
        });
  }

  @Override
  public void overlapping(
      double x, double y, double width, double height, Consumer<GameObject> visitor) {
    visit(
        Checks.finite("x", x),
        Checks.finite("y", y),
        x + Checks.notNegative("width", width),
        y + Checks.notNegative("height", height),
        null,
        visitor);
  }

  @Override
  public void overlapping(GameObject object, Consumer<GameObject> visitor) {
    Thing thing = (Thing) object;
    if (thing.isPresent()) {
      visit(
          thing.x - thing.reachX(),
          thing.y - thing.reachY(),
          thing.x + thing.reachX(),
          thing.y + thing.reachY(),
          thing,
          visitor);
    }
  }

  @Override
  public Camera camera() {
    return world.camera();
  }

  private void visit(
      double left,
      double top,
      double right,
      double bottom,
      @Nullable Thing except,
      Consumer<GameObject> visitor) {
    int start = found.size;
    world.grid.collect(left, top, right, bottom, found);
    int end = found.size;
    // Sorted, so that the order does not depend on how the objects came to be where they are.
    Arrays.sort(found.things, start, end, Thing.BY_AGE);
    try {
      for (int i = start; i < end; i++) {
        if (found.things[i].isPresent() && !found.things[i].equals(except)) {
          visitor.accept(found.things[i]);
        }
      }
    } finally {
      Arrays.fill(found.things, start, end, null);
      found.size = start;
    }
  }
}
