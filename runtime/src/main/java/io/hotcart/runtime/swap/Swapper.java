package io.hotcart.runtime.swap;

import static java.util.stream.Collectors.toSet;

import io.hotcart.api.mod.Problem;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.plugin.Handover;
import io.hotcart.runtime.plugin.Swappable;
import io.hotcart.runtime.plugin.Swappable.Step;
import io.hotcart.runtime.reload.Stage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the game from one lineup to the next. A change of files is on trial for one tick and frame,
 * and is rolled back if its code fails; setting a failed mod aside is final.
 */
public final class Swapper {
  private final List<Swappable> parts = new ArrayList<>();
  private final Guard guard;
  private final Listener listener;
  private final Supplier<Handover> handovers;
  private volatile Lineup lineup;
  private @Nullable Trial trial;

  /** Hears how swaps end. */
  public interface Listener {
    void swapped(Lineup before, Lineup after, Set<String> changed);

    /** After a rollback, gives the old code the tick that it missed. */
    void catchUp();
  }

  /**
   * A swap that has begun.
   *
   * @param answerable the mods whose failure rolls it back
   */
  private record Trial(
      Lineup before,
      Set<String> changed,
      Set<String> answerable,
      Handover handover,
      List<Step> steps,
      Consumer<Stage.Outcome> reply) {}

  public Swapper(Lineup first, Guard guard, Supplier<Handover> handovers, Listener listener) {
    this.lineup = first;
    this.guard = guard;
    this.handovers = handovers;
    this.listener = listener;
  }

  /** Builds the first lineup. Parts go through each phase in the order given. */
  public void start(List<Swappable> gameParts) {
    parts.addAll(gameParts);
    swapForGood(lineup);
    setAsideFailed();
  }

  /** Returns the lineup that is running or on trial. Any thread may ask. */
  public Lineup lineup() {
    return lineup;
  }

  /**
   * Puts a change on trial. The reply comes at once if it fails to start, or else from {@link
   * #settle}.
   */
  public void begin(Stage.Change change, Consumer<Stage.Outcome> reply) {
    if (!change.base().equals(lineup)) {
      reply.accept(Stage.Outcome.STALE);
      return;
    }
    // A halted game has nothing to go back to.
    trial = open(parts, change.next(), change.changed(), lineup.tree() != null, reply);
    if (guard.hasFaultsIn(trial.answerable) || guard.hasFaultsIn(essentialIds(lineup))) {
      settle(false);
    }
  }

  /** Ends the trial, if there is one, and sets aside the mods that have failed. */
  public void settle(boolean tickHasRun) {
    if (trial != null && guard.hasFaultsIn(trial.answerable)) {
      rollBack(trial, tickHasRun);
    } else if (trial != null) {
      commit(trial);
    }
    setAsideFailed();
  }

  private void setAsideFailed() {
    while (guard.hasFaults()) {
      Map<String, List<Problem>> failed = guard.takeFaults(mod -> true);
      swapForGood(lineup.without(failed));
      guard.pardon(failed.keySet());
    }
  }

  /** Goes to a lineup with no way back. No trial may be open. */
  public void swapForGood(Lineup next) {
    commit(open(parts, next, Set.of(), false, outcome -> {}));
  }

  /**
   * Retires the plugins of some parts, and builds them again once their state has been replaced. No
   * trial may be open. Returns the faults of mods that the game needs, for the caller to recover
   * from.
   */
  public List<Problem> restart(List<Swappable> some, Runnable replaceState) {
    Lineup running = lineup;
    conclude(open(some, running.idle(), Set.of(), false, outcome -> {}));
    lineup = running;
    replaceState.run();
    conclude(open(some, running, Set.of(), false, outcome -> {}));
    Map<String, List<Problem>> faults = guard.takeFaults(essentialIds(running)::contains);
    guard.pardon(faults.keySet());
    return faults.values().stream().flatMap(List::stream).toList();
  }

  private Trial open(
      List<Swappable> some,
      Lineup next,
      Set<String> changed,
      boolean revocable,
      Consumer<Stage.Outcome> reply) {
    Handover handover = handovers.get();
    List<Step> steps = some.stream().map(part -> part.withdraw(next, handover)).toList();
    Set<String> answerable = new HashSet<>();
    if (revocable) {
      answerable.addAll(changed);
      answerable.addAll(handover.concerned());
      answerable.addAll(essentialIds(next));
    }
    Trial opened = new Trial(lineup, changed, answerable, handover, steps, reply);
    lineup = next;
    List<Runnable> phases =
        List.of(
            () -> steps.forEach(Step::replace),
            () -> steps.forEach(Step::restore),
            handover::restore,
            () -> steps.forEach(Step::initialize),
            () -> steps.forEach(Step::activate),
            handover::finishStarting,
            () -> steps.forEach(Step::started));
    for (Runnable phase : phases) {
      if (!guard.hasFaultsIn(answerable)) {
        phase.run();
      }
    }
    return opened;
  }

  private static void conclude(Trial passed) {
    passed.handover.commit(() -> passed.steps.forEach(Step::commit));
    passed.steps.forEach(Step::finish);
  }

  private void commit(Trial passed) {
    trial = null;
    conclude(passed);
    listener.swapped(passed.before, lineup, passed.changed);
    passed.reply.accept(Stage.Outcome.TAKEN);
  }

  private void rollBack(Trial failed, boolean tickHasRun) {
    trial = null;
    Map<String, List<Problem>> faults = guard.takeFaults(failed.answerable::contains);
    lineup = failed.before;
    for (int i = failed.steps.size() - 1; i >= 0; i--) {
      failed.steps.get(i).undo();
    }
    guard.pardon(faults.keySet());
    failed.handover.rollBack(() -> failed.steps.forEach(Step::reactivate));
    failed.steps.forEach(Step::started);
    // What was built on demand during the trial is brought in line with the old lineup.
    swapForGood(lineup);
    if (tickHasRun) {
      listener.catchUp();
    }
    failed.reply.accept(
        new Stage.Outcome(false, faults.values().stream().flatMap(List::stream).toList()));
  }

  private static Set<String> essentialIds(Lineup of) {
    return of.graph().essential().stream().map(Mod::id).collect(toSet());
  }
}
