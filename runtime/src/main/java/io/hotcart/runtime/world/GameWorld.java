package io.hotcart.runtime.world;

import io.hotcart.api.asset.Assets;
import io.hotcart.api.graphics.Display;
import io.hotcart.api.world.Camera;
import io.hotcart.api.world.GameObject;
import io.hotcart.api.world.World;
import io.hotcart.runtime.keep.HandleKind;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Lineage;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Handover;
import io.hotcart.runtime.plugin.Swappable;
import io.hotcart.runtime.timer.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All game objects, with their indexes. */
public final class GameWorld implements Swappable {
  final Roster everything = new Roster();
  final Namesakes namesakes = new Namesakes();
  final Grid grid = new Grid(everything);
  final Components components;
  final Tags tags;
  final ModClasses classes;
  final Map<String, Estate> estates = new LinkedHashMap<>();
  final Guard guard;
  long tick;
  long nextId = 1;
  @Nullable WorldSwap swap;
  final WorldCamera camera;
  final Owner nobody;
  private final Function<Owner, Assets> assets;
  private final Estate nowhere;
  private boolean untidy;

  public GameWorld(
      Guard guard, ModClasses classes, Display display, Function<Owner, Assets> assets) {
    this.guard = guard;
    this.classes = classes;
    this.assets = assets;
    components = new Components(classes::sourceOfComponent);
    tags = new Tags(classes::sourceOfTag);
    camera = new WorldCamera(display, () -> tick, guard);
    nobody = guard.newOwner("", "game objects");
    nowhere =
        new Estate(this, nobody, new Scene(new Timeline(guard)), nobody, assets.apply(nobody));
  }

  /** Returns the world as a new owner sees it, and hands that owner the objects of its slot. */
  public World viewOf(Owner owner, Scene scene) {
    Estate estate = estates.get(owner.lineage().key());
    if (estate != null && !owner.lineage().isReplaying()) {
      // These were left by a version that never got going.
      end(estate);
    } else if (estate != null) {
      estate.wake(scene);
      if (swap != null) {
        swap.protect(estate);
      }
      estate.firstNew = nextId;
      estate.dormant = false;
      bequeath(estate, owner);
    }
    return new OwnedWorld(this, owner, scene);
  }

  public Camera camera() {
    return camera;
  }

  /** Returns the kind of reference by which objects are kept. */
  public static HandleKind<GameObject> references(Supplier<GameWorld> world) {
    return HandleKind.numbered(
        GameObject.class, "$object", object -> ((Thing) object).id, id -> world.get().byId(id));
  }

  /** Starts a tick, and clears away what was destroyed, unless a rollback may yet want it. */
  public void beginTick() {
    tick++;
    if (untidy && swap == null) {
      untidy = false;
      everything.sweep();
      for (Estate estate : estates.values()) {
        estate.dropStandIns();
        estate.things.sweep();
        estate.scene.drawn.sweep();
      }
    }
    for (int i = 0; swap == null && i < components.stores.size(); i++) {
      components.stores.get(i).sweep();
    }
    grid.sweep();
  }

  @Override
  public Step withdraw(Lineup next, Handover handover) {
    return new WorldSwap(this, next, handover);
  }

  Estate estateOf(Owner owner, Scene scene) {
    Estate estate = estates.get(owner.lineage().key());
    if (estate == null) {
      Owner keeper = guard.newOwner(owner.account().mod(), "game objects");
      estate = new Estate(this, owner, scene, keeper, assets.apply(keeper));
      estates.put(estate.key, estate);
      bequeath(estate, owner);
    }
    return estate;
  }

  /** Makes an estate that waits for its plugin. */
  Estate dormantEstate(String key, String mod) {
    Owner keeper = guard.newOwner(mod, "game objects");
    keeper.setLineage(new Lineage(key, null));
    Estate estate = new Estate(this, keeper, nowhere.scene, keeper, assets.apply(keeper));
    estate.dormant = true;
    estate.guarded = true;
    estates.put(key, estate);
    return estate;
  }

  void end(Estate estate) {
    estates.remove(estate.key, estate);
    estate.end();
  }

  Thing add(String name, Estate estate) {
    Thing thing = new Thing(nextId++, name, estate);
    everything.add(thing);
    estate.things.add(thing);
    namesakes.add(thing);
    grid.noteChanged(thing);
    return thing;
  }

  /** Returns an object that is destroyed from the start. */
  Thing ghost(long id, String name) {
    Thing ghost = new Thing(id, name, nowhere);
    ghost.destroyed = true;
    return ghost;
  }

  void destroy(Thing thing) {
    if (!thing.destroyed) {
      thing.destroyed = true;
      untidy = true;
      namesakes.remove(thing);
      components.removeAllOf(thing);
      tags.removeAllOf(thing);
      countDead(thing, 1);
    }
  }

  void revive(Thing thing) {
    thing.destroyed = false;
    namesakes.add(thing);
    countDead(thing, -1);
  }

  List<Holding> holdings() {
    return Stream.<Holding>concat(
            components.stores.stream().filter(store -> store.source() != null),
            tags.ofMods().stream())
        .toList();
  }

  private void countDead(Thing thing, int count) {
    everything.noteDead(count);
    thing.estate.things.noteDead(count);
    if (thing.inScene) {
      thing.estate.scene.drawn.noteDead(count);
    }
    grid.noteChanged(thing);
  }

  private Thing byId(long id) {
    Thing thing = everything.find(id);
    return thing != null ? thing : ghost(id, "");
  }

  private void bequeath(Estate estate, Owner owner) {
    estate.owner = owner;
    owner.own(
        () -> {
          if (estate.owner.equals(owner) && !estate.dormant) {
            if (swap != null && estate.guarded) {
              swap.endUnlessUndone(estate);
            } else {
              end(estate);
            }
          }
        });
  }
}
