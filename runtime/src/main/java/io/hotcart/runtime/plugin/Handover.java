package io.hotcart.runtime.plugin;

import io.hotcart.api.Migrating;
import io.hotcart.api.mod.Problem;
import io.hotcart.runtime.keep.Decoder;
import io.hotcart.runtime.keep.Encoder;
import io.hotcart.runtime.keep.Kept;
import io.hotcart.runtime.keep.Mismatch;
import io.hotcart.runtime.owner.Guard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The passing of state in one swap. Retired instances stand by, untouched, until it is committed,
 * and the state that is parked changes only then.
 */
public final class Handover {
  private final Instances instances;
  private final Guard guard;
  private final Encoder encoder = new Encoder();
  private final Decoder decoder = encoder.forward();
  private final Map<String, Kept> captured = new HashMap<>();
  private final List<Instance<?>> retired = new ArrayList<>();
  private final List<Instance<?>> admitted = new ArrayList<>();
  private final Map<Instance<?>, Kept> restored = new LinkedHashMap<>();
  private final Set<String> concerned = new HashSet<>();
  private boolean restoring;

  Handover(Instances instances, Guard guard) {
    this.instances = instances;
    this.guard = guard;
  }

  /** Takes an instance's state and stops calling it. */
  public void retire(Instance<?> instance) {
    // One that failed on trial has nothing of its own, and must not overwrite what it was given.
    Kept kept = instance.started ? instance.capture(encoder) : instance.inherited;
    if (kept != null) {
      captured.put(instance.recipe.stateKey(), kept);
    }
    retired.add(instance);
    concerned.add(instance.owner().account().mod());
    instance.owner().suspend();
  }

  /** Returns the ids of the mods that had an instance retired. */
  public Set<String> concerned() {
    return concerned;
  }

  void admit(Instance<?> instance) {
    String key = instance.recipe.stateKey();
    instance.inherited = captured.containsKey(key) ? captured.get(key) : instances.parked.get(key);
    admitted.add(instance);
    if (restoring) {
      restore(instance);
    }
  }

  /**
   * Gives the new instances their state. It waits for all to be built, as state may refer to them.
   */
  public void restore() {
    restoring = true;
    List.copyOf(admitted).forEach(this::restore);
    repointBystanders();
  }

  /** Undoes what the start hooks did to kept fields. */
  public void finishStarting() {
    decoder.again();
    Map.copyOf(restored).forEach((instance, kept) -> put(instance, kept, decoder));
  }

  /**
   * Lets the old instances go, and parks the state that no new one has taken.
   *
   * @param farewell runs the old instances' last hooks
   */
  public void commit(Runnable farewell) {
    instances.handover = null;
    admitted.forEach(Handover::markStarted);
    instances.parked.putAll(captured);
    admitted.forEach(instance -> instances.parked.remove(instance.recipe.stateKey()));
    farewell.run();
    retired.forEach(instances::end);
  }

  /**
   * Ends the new instances and brings the old ones back.
   *
   * @param restart runs the hooks that make the old ones active again; their state is put back
   *     after
   */
  public void rollBack(Runnable restart) {
    instances.handover = null;
    admitted.forEach(instance -> instance.owner().end());
    retired.forEach(instance -> instance.owner().resume());
    repointBystanders();
    admitted.forEach(instances::end);
    restart.run();
    Decoder back = encoder.reversed();
    for (Instance<?> instance : retired) {
      Kept kept = captured.get(instance.recipe.stateKey());
      if (kept != null && instance.started) {
        put(instance, kept, back);
      }
    }
  }

  private static void markStarted(Instance<?> instance) {
    if (instance.owner().isLive()) {
      instance.started = true;
      instance.inherited = null;
    }
  }

  private void restore(Instance<?> instance) {
    Kept inherited = instance.inherited;
    if (inherited == null) {
      return;
    }
    guard.call(
        instance.owner(),
        object -> {
          Kept kept =
              object instanceof Migrating migrating ? inherited.migratedBy(migrating) : inherited;
          try {
            instance.type.kept().checkNothingIsLost(kept);
            instance.type.kept().restore(object, kept, decoder);
            restored.put(instance, kept);
          } catch (Mismatch e) {
            refuse(instance, e);
          }
        },
        instance.object());
  }

  /**
   * Makes the kept fields of plugins that are not swapped refer to the instances that are current.
   */
  private void repointBystanders() {
    for (Instance<?> instance : instances.holdingPlugins()) {
      if (instance.started && instance.owner().isLive() && !retired.contains(instance)) {
        Encoder own = new Encoder();
        Kept kept = instance.capture(own);
        put(instance, kept, own.reversed());
      }
    }
  }

  private void put(Instance<?> instance, Kept kept, Decoder with) {
    guard.call(
        instance.owner(),
        object -> {
          try {
            instance.type.kept().restore(object, kept, with);
          } catch (Mismatch e) {
            refuse(instance, e);
          }
        },
        instance.object());
  }

  private void refuse(Instance<?> instance, Mismatch why) {
    guard.fail(
        instance.owner().account().mod(),
        List.of(
            new Problem(
                Problem.Kind.STATE_MISMATCH,
                instance.type.place(),
                instance.recipe.role() + " cannot take the kept state, as " + why.describe(),
                "give the field its old type, rename it to start anew, or convert the data by implementing Migrating")));
  }
}
