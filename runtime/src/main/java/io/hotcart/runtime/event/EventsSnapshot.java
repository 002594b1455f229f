package io.hotcart.runtime.event;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.event.GameEvent;
import io.hotcart.api.event.ScriptLine;
import io.hotcart.api.mod.Place;
import io.hotcart.runtime.keep.Decoder;
import io.hotcart.runtime.keep.Encoder;
import io.hotcart.runtime.keep.Table;
import io.hotcart.runtime.keep.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The variables and the loaded and running events as plain data. */
public final class EventsSnapshot {
  private static final ValueType EVENT = new ValueType(GameEvent.class, List.of());

  private final RunningEvents events;

  public EventsSnapshot(RunningEvents events) {
    this.events = events;
  }

  public Table take() {
    return new Table()
        .with("variables", new TreeMap<>(events.variables()))
        .with("held", events.held)
        .with("initsDue", events.initsDue)
        .with("started", events.runsStarted)
        .with("failed", List.copyOf(events.failed))
        .withAll("loaded", events.events().stream().map(EventsSnapshot::encode))
        .withAll(
            "running",
            events.runs.values().stream()
                .filter(run -> !run.ended)
                .map(
                    run ->
                        new Table()
                            .with("number", run.number)
                            .with("identity", run.identity)
                            .with("action", (long) run.index)
                            .with("begun", run.started)
                            .with("context", new LinkedHashMap<>(run.context))
                            .with("event", encode(run.event))));
  }

  /** Drops all events with no clean-up, as the game that they ran in is about to go. */
  public void abandon() {
    for (Run run : events.runs.values()) {
      run.started = false;
      run.end();
    }
    events.runs.clear();
    events.refresh(List.of());
  }

  /** Sets what plugins may look at as they start. */
  public void put(Table saved) {
    events.variables().clear();
    events.variables().putAll(saved.table("variables").texts());
    events.failed.clear();
    saved.list("failed").forEach(name -> events.failed.add(name.toString()));
    events.runsStarted = saved.whole("started");
  }

  /**
   * Sets the rest, once plugins have started. Events that they have loaded afresh count over the
   * saved ones.
   */
  public void finish(Table saved) {
    if (events.events().isEmpty()) {
      events.refresh(saved.tables("loaded").stream().map(EventsSnapshot::decode).toList());
    }
    events.held = saved.flag("held");
    events.initsDue = saved.flag("initsDue");
    for (Table each : saved.tables("running")) {
      Run run =
          new Run(
              each.whole("number"),
              each.text("identity"),
              decode(each.table("event")),
              events.vocabulary);
      run.index = Math.max(0, (int) each.whole("action"));
      run.started = each.flag("begun");
      run.context.putAll(each.table("context").texts());
      events.runs.put(run.identity, run);
      if (run.started) {
        run.current();
      }
    }
  }

  private static Table encode(GameEvent event) {
    UnaryOperator<List<ScriptLine>> portable =
        lines ->
            lines.stream()
                .map(
                    line ->
                        new ScriptLine(
                            line.name(),
                            line.parameters(),
                            line.negated(),
                            line.text(),
                            portable(line.place())))
                .toList();
    return Table.of(
        EVENT.encode(
            new GameEvent(
                event.name(),
                event.init(),
                event.x(),
                event.y(),
                event.width(),
                event.height(),
                portable.apply(event.conditions()),
                portable.apply(event.actions()),
                portable.apply(event.behaviours()),
                portable(event.place())),
            new Encoder()));
  }

  /** A save must not depend on where the game is installed, nor tell it. */
  private static Place portable(Place place) {
    return new Place(place.mod(), place.file().replaceFirst("(?s).*[/\\\\]", ""), place.line());
  }

  private static GameEvent decode(Table saved) {
    return (GameEvent) requireNonNull(EVENT.decode(saved.members(), Decoder.lenient()));
  }
}
