package io.hotcart.runtime.stack;

import io.hotcart.runtime.keep.Table;
import java.util.Arrays;
import java.util.stream.Stream;

/** The stack and the queue as plain data. A state that was pushed as an object is left out. */
public final class StackSnapshot {
  private StackSnapshot() {}

  public static Table take(RunningStack stack) {
    return new Table()
        .with("nextId", stack.nextId)
        .withAll("states", describe(Arrays.stream(stack.entries)))
        .withAll("queue", describe(stack.queue.stream()));
  }

  /** Replaces all entries by ones that wait for their mods. No plugin may be running. */
  public static void put(RunningStack stack, Table saved) {
    Stream.concat(Arrays.stream(stack.entries), stack.queue.stream())
        .toList()
        .forEach(stack::dismiss);
    stack.entries =
        saved.tables("states").stream()
            .map(entry -> entryOf(stack, entry, Entry.Phase.STACKED))
            .toArray(Entry[]::new);
    saved
        .tables("queue")
        .forEach(entry -> stack.queue.add(entryOf(stack, entry, Entry.Phase.QUEUED)));
    stack.nextId = saved.whole("nextId");
  }

  private static Stream<Table> describe(Stream<Entry> entries) {
    return entries
        .filter(entry -> entry.arguments != null)
        .map(
            entry ->
                new Table()
                    .with("id", entry.id)
                    .with("name", entry.name)
                    .with("arguments", entry.arguments)
                    .with(
                        "resumed",
                        entry.occupant != null ? entry.occupant.resumed : entry.savedResumed));
  }

  private static Entry entryOf(RunningStack stack, Table saved, Entry.Phase phase) {
    Entry entry =
        new Entry(
            stack, saved.whole("id"), saved.text("name"), saved.get("arguments"), stack.newLayer());
    entry.phase = phase;
    entry.savedResumed = saved.flag("resumed");
    return entry;
  }
}
