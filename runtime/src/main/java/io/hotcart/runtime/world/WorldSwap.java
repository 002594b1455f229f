package io.hotcart.runtime.world;

import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Handover;
import io.hotcart.runtime.plugin.Swappable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The world's part in one swap. Its cost follows the objects and components of the swapped mods.
 */
final class WorldSwap implements Swappable.Step {
  private final GameWorld world;
  private final Lineup next;
  private final Handover handover;
  private final Map<Estate, EstateBackup> backups = new LinkedHashMap<>();
  private final Deque<Runnable> conversions = new ArrayDeque<>();
  private final Set<Holding> converted = new HashSet<>();
  private final List<Estate> ended = new ArrayList<>();
  private boolean undone;

  WorldSwap(GameWorld world, Lineup next, Handover handover) {
    this.world = world;
    this.next = next;
    this.handover = handover;
  }

  /** Notes an estate as it is, and keeps its plugin's hooks from changing it. */
  void protect(Estate estate) {
    backups.computeIfAbsent(estate, EstateBackup::new);
    estate.guarded = true;
    estate.firstNew = world.nextId;
  }

  @Override
  public void replace() {
    world.swap = this;
    for (Owner owner : handover.retiredOwners()) {
      Estate estate = world.estates.get(owner.lineage().key());
      if (estate != null) {
        protect(estate);
        estate.dormant = true;
      }
    }
    for (Holding holding : world.holdings()) {
      note(holding, world.classes.withdraw(holding, next.graph(), handover.encoder()));
    }
  }

  /** Rebuilding waits for the new systems, which components may refer to. */
  @Override
  public void restore() {
    for (Holding holding : world.holdings()) {
      note(holding, world.classes.rebuild(holding, next.graph(), handover.decoder()));
    }
  }

  @Override
  public void started() {
    backups.keySet().forEach(Estate::dropStandIns);
    if (undone) {
      end();
    }
  }

  @Override
  public void finish() {
    end();
  }

  @Override
  public void undo() {
    undone = true;
    ended.clear();
    backups.values().forEach(EstateBackup::revive);
    conversions.forEach(Runnable::run);
    backups.values().forEach(backup -> backup.restore(converted));
  }

  /**
   * Takes the objects of a plugin that ends on trial, and leaves a rollback something to restore.
   */
  void endUnlessUndone(Estate estate) {
    if (!undone) {
      estate.clear();
      ended.add(estate);
    }
  }

  private void end() {
    ended.forEach(world::end);
    backups.keySet().forEach(estate -> estate.guarded = estate.dormant);
    world.swap = null;
    world.classes.release(!undone, new HashSet<>(world.holdings()));
  }

  private void note(Holding holding, Optional<Runnable> undo) {
    undo.ifPresent(
        back -> {
          conversions.push(back);
          converted.add(holding);
        });
  }
}
