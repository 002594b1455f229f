package io.hotcart.runtime.world;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.asset.Assets;
import io.hotcart.api.graphics.Image;
import io.hotcart.runtime.keep.Decoder;
import io.hotcart.runtime.owner.Lineage;
import io.hotcart.runtime.owner.Owner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The objects of one plugin's slot. It passes from each version of the plugin to the next. */
final class Estate {
  final GameWorld world;
  final String key;
  Scene scene;
  final Roster things = new Roster();
  Owner owner;

  /** Whether its plugin is away, and its objects with it. */
  boolean dormant;

  /** Whether a change has to be checked, which is rare and so is tested first. */
  boolean guarded;

  /** Objects from this id on were made after the present swap began. */
  long firstNew;

  /** What each set-up hook created when it last ran. */
  Map<String, List<Thing>> made = new HashMap<>();

  /** The looks of objects from a save, which stay data until their mod and its images are there. */
  final Map<Thing, Object> savedLooks = new LinkedHashMap<>();

  private final Owner keeper;
  private final Assets assets;
  private final List<Thing> standIns = new ArrayList<>();
  private final Map<String, Deque<Thing>> toReplay = new HashMap<>();
  private Lineage.@Nullable SetUp run;

  /** Takes an owner of its own for images, which have to outlive any one version of the plugin. */
  Estate(GameWorld world, Owner owner, Scene scene, Owner keeper, Assets assets) {
    this.world = world;
    this.key = owner.lineage().key();
    this.owner = owner;
    this.scene = scene;
    this.keeper = keeper;
    this.assets = assets;
  }

  void wake(Scene home) {
    scene = home;
    Decoder decoder = Decoder.lenient();
    keeper
        .guard()
        .call(
            keeper,
            looks ->
                looks.forEach(
                    (thing, data) -> {
                      thing.look =
                          (Look) requireNonNull(world.classes.looks().decode(data, decoder));
                      scene.noteLook(thing, true);
                      world.grid.noteChanged(thing);
                    }),
            savedLooks);
    savedLooks.clear();
  }

  Image hold(Image image) {
    assets.image(image.path());
    return image;
  }

  /** While its plugin is being swapped, no hook that the swap runs can change its objects. */
  boolean allowsChangeOf(Thing thing) {
    return !dormant && (!keeper.guard().isInSwapHook() || thing.id >= firstNew);
  }

  Thing create(String name) {
    Lineage.SetUp setUp = owner.lineage().setUp();
    if (setUp == null) {
      return world.add(name, this);
    }
    if (!setUp.equals(run)) {
      run = setUp;
      toReplay.clear();
      List<Thing> before = made.put(setUp.hook, new ArrayList<>());
      if (before != null && owner.lineage().isReplaying()) {
        before.forEach(
            thing -> toReplay.computeIfAbsent(thing.name, unused -> new ArrayDeque<>()).add(thing));
      }
    }
    Thing earlier = toReplay.containsKey(name) ? toReplay.get(name).poll() : null;
    Thing thing = earlier != null && !earlier.destroyed ? earlier : world.add(name, this);
    made.computeIfAbsent(setUp.hook, unused -> new ArrayList<>())
        .add(earlier != null ? earlier : thing);
    // What has been destroyed since must stay so, but the hook needs something to work on.
    if (earlier != null && earlier.destroyed) {
      standIns.add(thing);
    }
    return thing;
  }

  void dropStandIns() {
    standIns.forEach(world::destroy);
    standIns.clear();
  }

  void clear() {
    things.toList().forEach(world::destroy);
  }

  void end() {
    clear();
    keeper.end();
  }
}
