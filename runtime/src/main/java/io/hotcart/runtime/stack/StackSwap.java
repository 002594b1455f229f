package io.hotcart.runtime.stack;

import io.hotcart.api.state.GameState;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.plugin.Handover;
import io.hotcart.runtime.plugin.Instance;
import io.hotcart.runtime.plugin.Recipe;
import io.hotcart.runtime.plugin.Swappable;
import io.hotcart.runtime.stack.Entry.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The stack's part in one swap. An entry keeps its place, even while its mod is away. */
final class StackSwap implements Swappable.Step {
  private final RunningStack stack;
  private final Lineup next;
  private final List<Entry> entriesBefore;
  private final List<Entry> queueBefore;
  private final long firstNew;
  private final Map<Entry, Occupant> retired = new LinkedHashMap<>();
  private final Set<Entry> wereResumed = new HashSet<>();
  private final List<Entry> rebuilt = new ArrayList<>();

  StackSwap(RunningStack stack, Lineup next, Handover handover) {
    this.stack = stack;
    this.next = next;
    entriesBefore = List.of(stack.entries);
    queueBefore = List.copyOf(stack.queue);
    firstNew = stack.nextId;
    for (Entry entry : entriesBefore) {
      entry.requester = null;
      Occupant occupant = entry.occupant;
      Instance<GameState> instance = occupant == null ? null : occupant.instance;
      if (occupant != null
          && instance != null
          && recipe(entry).filter(recipe -> instance.isBuiltFrom(recipe, next.graph())).isEmpty()) {
        handover.retire(instance);
        retired.put(entry, occupant);
        entry.occupant = null;
        if (occupant.resumed) {
          wereResumed.add(entry);
        }
      }
    }
  }

  /** Arguments that fitted the old version and not the new are the new version's fault. */
  private Optional<Recipe<GameState>> recipe(Entry entry) {
    if (next.tree() == null || entry.arguments == null) {
      return Optional.empty();
    }
    return next.catalog()
        .find(GameState.class, entry.name)
        .map(plugin -> entry.recipe(plugin, () -> plugin.mod().source().place()));
  }

  @Override
  public void replace() {
    for (int i = entriesBefore.size() - 1; i >= 0; i--) {
      Entry entry = entriesBefore.get(i);
      Instance<GameState> instance =
          entry.occupant != null || entry.phase == Phase.GONE
              ? null
              : recipe(entry).map(stack.instances::create).orElse(null);
      if (instance != null) {
        entry.occupant = new Occupant(instance.object(), instance.owner(), instance);
        rebuilt.add(entry);
        if (entry.savedResumed) {
          entry.savedResumed = false;
          wereResumed.add(entry);
        }
      }
    }
  }

  @Override
  public void initialize() {
    rebuilt.stream().map(entry -> entry.occupant).filter(Objects::nonNull).forEach(Occupant::start);
  }

  @Override
  public void activate() {
    retired.values().forEach(Occupant::pause);
    resumeTop();
  }

  @Override
  public void commit() {
    retired.values().forEach(Occupant::shutDown);
  }

  @Override
  public void finish() {
    stack.announceTop();
  }

  @Override
  public void undo() {
    if (retired.keySet().stream().anyMatch(entry -> entry.phase == Phase.GONE)) {
      requeue();
    }
    for (Entry entry : stack.entries) {
      Occupant occupant = entry.occupant;
      if (occupant != null
          && occupant.instance != null
          && (rebuilt.contains(entry) || entry.id >= firstNew)) {
        occupant.owner.suspend();
        occupant.shutDown();
        entry.occupant = null;
      }
    }
    // A state that the failed code closed comes back where it was.
    List<Entry> entries = new ArrayList<>(List.of(stack.entries));
    entries.removeIf(entriesBefore::contains);
    entriesBefore.stream()
        .filter(entry -> entry.phase != Phase.GONE || retired.containsKey(entry))
        .forEach(entries::add);
    stack.entries = entries.toArray(Entry[]::new);
    retired.forEach(
        (entry, occupant) -> {
          entry.occupant = occupant;
          entry.phase = Phase.STACKED;
        });
  }

  @Override
  public void reactivate() {
    Stream.concat(Arrays.stream(stack.entries), stack.queue.stream())
        .filter(
            entry -> entry.id >= firstNew && entry.requester != null && entry.requester.isEnded())
        .toList()
        .forEach(stack::dismiss);
    resumeTop();
  }

  /** Sends back the queued states that took the place of one that the failed code closed. */
  private void requeue() {
    List<Entry> early = queueBefore.stream().filter(entry -> entry.phase == Phase.STACKED).toList();
    for (Entry entry : early) {
      if (entry.occupant != null) {
        entry.occupant.owner.suspend();
      }
      stack.dismiss(entry);
      entry.phase = Phase.QUEUED;
    }
    stack.queue.addAll(0, early);
  }

  /** Only the top may be resumed, and a state that comes back may have changed which that is. */
  private void resumeTop() {
    Entry top = stack.top();
    for (Entry entry : stack.entries) {
      if (entry.occupant != null && !entry.equals(top)) {
        entry.occupant.pause();
      } else if (entry.occupant != null && wereResumed.contains(entry)) {
        entry.occupant.resume();
      }
    }
  }
}
