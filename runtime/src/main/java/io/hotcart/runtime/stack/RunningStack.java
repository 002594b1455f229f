package io.hotcart.runtime.stack;

import io.hotcart.api.Subscription;
import io.hotcart.api.state.GameState;
import io.hotcart.api.state.StackEntry;
import io.hotcart.api.state.StateStack;
import io.hotcart.runtime.graph.Catalog;
import io.hotcart.runtime.keep.HandleKind;
import io.hotcart.runtime.keep.Mismatch;
import io.hotcart.runtime.keep.ReferenceKind;
import io.hotcart.runtime.keep.ValueType;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.owner.Registration;
import io.hotcart.runtime.plugin.Handover;
import io.hotcart.runtime.plugin.Instance;
import io.hotcart.runtime.plugin.Instances;
import io.hotcart.runtime.plugin.Swappable;
import io.hotcart.runtime.stack.Entry.Phase;
import io.hotcart.runtime.timer.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stack and the queue, and the order of hooks as they change. */
public final class RunningStack implements Swappable {
  /** A state that pushes another each tick would otherwise only slow the game down for good. */
  static final int MAX_STATES = 1000;

  private static final Entry[] NONE = {};

  final Instances instances;
  final Guard guard;
  final Supplier<Lineup> lineup;
  final List<Entry> queue = new ArrayList<>();
  final Set<TopListener> listeners = new LinkedHashSet<>();

  /** The top first. The array is replaced and never changed, so a loop over it is safe. */
  Entry[] entries = NONE;

  long nextId = 1;
  private final Timeline timeline;
  private final Layer ground;
  private final List<ReferenceKind> references;
  private @Nullable Entry announcedTop;
  private int depth;

  /** A listener for changes of the top. */
  final class TopListener extends Registration {
    final Consumer<Optional<StackEntry>> callback;

    TopListener(Owner owner, Consumer<Optional<StackEntry>> callback) {
      super(owner);
      this.callback = callback;
      listeners.add(this);
      beginOnce();
    }

    @Override
    protected void remove() {
      listeners.remove(this);
    }
  }

  /** Takes the time that states' timers run on. */
  public RunningStack(
      Instances instances,
      Guard guard,
      Supplier<Lineup> lineup,
      Timeline timeline,
      Layer ground,
      List<ReferenceKind> references) {
    this.ground = ground;
    this.instances = instances;
    this.guard = guard;
    this.lineup = lineup;
    this.timeline = timeline;
    this.references = references;
  }

  /** Returns the stack as one owner sees it. */
  public StateStack viewOf(Owner owner) {
    return new OwnedStack(this, owner);
  }

  /** Returns the kind of reference by which entries are kept. */
  public static HandleKind<StackEntry> references(Supplier<RunningStack> stack) {
    return HandleKind.numbered(
        StackEntry.class, "$entry", entry -> ((Entry) entry).id, id -> stack.get().byId(id));
  }

  @Override
  public Step withdraw(Lineup next, Handover handover) {
    return new StackSwap(this, next, handover);
  }

  /** Shuts every state down, the top first. */
  public void close() {
    for (int left = MAX_STATES; left > 0 && entries.length > 0; left--) {
      queue.clear();
      dismiss(entries[0]);
    }
  }

  @Nullable Entry top() {
    for (Entry entry : entries) {
      if (entry.isThere()) {
        return entry;
      }
    }
    return null;
  }

  boolean isOffered(String name) {
    return lineup.get().catalog().find(GameState.class, name).isPresent();
  }

  Entry newEntry(String name, @Nullable Object arguments, Owner requester) {
    if (entries.length + queue.size() >= MAX_STATES) {
      throw new IllegalStateException(
          "there are already "
              + MAX_STATES
              + " states on the stack and in the queue; is one pushed every tick?");
    }
    Object data;
    try {
      data = ValueType.plain(arguments, references);
    } catch (Mismatch e) {
      throw new IllegalArgumentException("arguments must be plain data, but " + e.describe(), e);
    }
    Entry entry = new Entry(this, nextId++, name, data, newLayer());
    entry.requester = requester;
    return entry;
  }

  Layer newLayer() {
    Layer layer = new Layer(timeline);
    layer.input().takePointerFrom(ground.input());
    return layer;
  }

  /** Makes a change, unless its caller is being swapped in or out, and then tells of a new top. */
  boolean change(Runnable change) {
    guard.checkThread();
    if (guard.isInSwapHook()) {
      return false;
    }
    depth++;
    try {
      change.run();
    } finally {
      depth--;
    }
    if (depth == 0) {
      announceTop();
    }
    return true;
  }

  void announceTop() {
    Entry top = top();
    if (!Objects.equals(top, announcedTop)) {
      announcedTop = top;
      List.copyOf(listeners).stream()
          .filter(Subscription::isActive)
          .forEach(
              listener ->
                  guard.call(
                      listener.owner(),
                      Consumer::accept,
                      listener.callback,
                      Optional.<StackEntry>ofNullable(top)));
    }
  }

  /** Puts an entry on top, and builds its state unless it is given one. */
  void push(Entry entry, @Nullable Occupant given, boolean replace) {
    Entry covered = top();
    if (covered != null && covered.occupant != null) {
      covered.occupant.cover();
    }
    entries = Stream.concat(Stream.of(entry), Arrays.stream(entries)).toArray(Entry[]::new);
    entry.phase = Phase.BUILDING;
    if (given != null) {
      occupy(entry, given);
    } else {
      Owner requester = entry.requester;
      Catalog.Entry plugin = lineup.get().catalog().find(GameState.class, entry.name).orElseThrow();
      Instance<GameState> built =
          instances.create(
              entry.recipe(
                  plugin,
                  requester != null && requester.mod() != null
                      ? requester::callSite
                      : () -> plugin.mod().placeOfClass(plugin.className())),
              instance ->
                  occupy(entry, new Occupant(instance.object(), instance.owner(), instance)));
      if (built == null) {
        dismiss(entry);
      } else if (entry.phase != Phase.STACKED && entry.occupant == null) {
        occupy(entry, new Occupant(built.object(), built.owner(), built));
      }
    }
    if (replace && covered != null) {
      dismiss(covered);
    }
  }

  void pop() {
    Entry top = top();
    Optional<Entry> next = queue.stream().filter(entry -> isOffered(entry.name)).findFirst();
    if (next.isPresent()) {
      queue.remove(next.get());
      push(next.get(), null, true);
    } else if (top != null) {
      if (top.occupant != null) {
        top.occupant.cover();
      }
      dismiss(top);
    }
  }

  void remove(Entry entry) {
    if (entry.equals(top())) {
      pop();
    } else {
      dismiss(entry);
    }
  }

  /** Takes an entry away and shuts its state down, whatever is queued. */
  void dismiss(Entry entry) {
    entry.phase = Phase.GONE;
    entry.requester = null;
    queue.remove(entry);
    entries = Arrays.stream(entries).filter(other -> !other.equals(entry)).toArray(Entry[]::new);
    Occupant occupant = entry.occupant;
    if (occupant != null) {
      occupant.shutDown();
      entry.occupant = null;
      if (occupant.instance != null) {
        instances.end(occupant.instance);
      }
    }
  }

  private void occupy(Entry entry, Occupant occupant) {
    entry.occupant = occupant;
    if (entry.phase == Phase.GONE) {
      // Its own constructor has popped it.
      dismiss(entry);
    } else {
      entry.phase = Phase.STACKED;
      occupant.start();
    }
  }

  private Entry byId(long id) {
    return Stream.concat(Arrays.stream(entries), queue.stream())
        .filter(entry -> entry.id == id)
        .findFirst()
        .orElseGet(() -> gone(id, ""));
  }

  Entry gone(long id, String name) {
    Entry entry = new Entry(this, id, name, null, new Layer(timeline));
    entry.phase = Phase.GONE;
    return entry;
  }
}
