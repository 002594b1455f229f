package io.hotcart.runtime.owner;

import io.hotcart.api.data.Names;
import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.Problem;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Reports a mod's old class loader that is still in memory some time after it was let go. */
public final class LeakWatch {
  /** How long old code has to wind down. */
  public static final long GRACE = TimeUnit.SECONDS.toNanos(2);

  private static final int COLLECTIONS = 2;

  private final Consumer<Problem> reporter;
  private final Queue<Suspect> suspects = new ConcurrentLinkedQueue<>();

  private record Suspect(
      String mod, String label, WeakReference<ClassLoader> loader, long due, int collections) {}

  public LeakWatch(Consumer<Problem> reporter) {
    this.reporter = reporter;
  }

  public void expectGone(String mod, String label, ClassLoader loader, long now) {
    suspects.add(new Suspect(mod, label, new WeakReference<>(loader), now + GRACE, 0));
  }

  /** Looks at the loaders that are due. It asks for a collection only if one is still there. */
  public void check(long now) {
    suspects.removeIf(suspect -> suspect.loader.refersTo(null));
    List<Suspect> due = suspects.stream().filter(suspect -> now - suspect.due >= 0).toList();
    if (due.isEmpty()) {
      return;
    }
    suspects.removeAll(due);
    // It has to be a full collection: a concurrent one leaves young weak references alone.
    System.gc();
    for (Suspect suspect : due) {
      ClassLoader loader = suspect.loader.get();
      if (loader == null) {
        continue;
      }
      Optional<Thread> thread = threadOf(loader);
      if (thread.isPresent() || suspect.collections + 1 >= COLLECTIONS) {
        report(suspect, thread);
      } else {
        suspects.add(
            new Suspect(
                suspect.mod, suspect.label, suspect.loader, now + GRACE, suspect.collections + 1));
      }
    }
  }

  private static Optional<Thread> threadOf(ClassLoader loader) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(
            thread ->
                loader.equals(thread.getContextClassLoader())
                    || loader.equals(thread.getClass().getClassLoader()))
        .min(Comparator.comparing(Thread::getName));
  }

  private void report(Suspect suspect, Optional<Thread> thread) {
    String cause = "the class loader of the old " + suspect.label + " is still in memory";
    reporter.accept(
        thread
            .map(
                running ->
                    new Problem(
                        Problem.Kind.LEAK,
                        Place.of(suspect.mod),
                        cause
                            + ", because its thread "
                            + Names.quote(running.getName())
                            + " still runs",
                        "stop the thread in onDestroy, or through Context.own",
                        "the thread is" + Blame.frames(running.getStackTrace())))
            .orElseGet(
                () ->
                    new Problem(
                        Problem.Kind.LEAK,
                        Place.of(suspect.mod),
                        cause,
                        "look for one of its objects in a ThreadLocal, in a static field elsewhere, or in another mod")));
  }
}
