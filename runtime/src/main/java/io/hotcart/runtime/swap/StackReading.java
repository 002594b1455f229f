package io.hotcart.runtime.swap;

import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the mod to blame from a stack trace. A mod answers for the mods that it builds on, which it
 * may have misused, but not for code that another mod has handed to it.
 */
public final class StackReading implements Guard.Culprits {
  private final Supplier<Lineup> lineup;

  public StackReading(Supplier<Lineup> lineup) {
    this.lineup = lineup;
  }

  @Override
  public @Nullable Owner find(Owner owner, Throwable thrown) {
    Mod caller = owner.mod();
    if (caller == null) {
      return owner;
    }
    Mod culprit;
    try {
      culprit = innermostStranger(caller, thrown.getStackTrace());
    } catch (RuntimeException | Error unreadable) {
      return owner;
    }
    if (culprit.equals(caller)) {
      return owner;
    }
    return lineup.get().graph().canRun(culprit)
        ? owner.guard().newOwner(culprit, "code that " + owner.role() + " called", null)
        : null;
  }

  private Mod innermostStranger(Mod caller, StackTraceElement[] stack) {
    List<StackTraceElement> frames =
        new ArrayList<>(
            Arrays.stream(stack)
                .takeWhile(frame -> !frame.getClassName().equals(Guard.class.getName()))
                .filter(frame -> frame.getModuleName() == null)
                .distinct()
                .toList());
    Collections.reverse(frames);
    Mod culprit = caller;
    for (StackTraceElement frame : frames) {
      if (culprit.placeOf(frame).isEmpty()) {
        Set<String> buildsOn = lineup.get().relatives(culprit.id());
        List<Mod> homes =
            lineup.get().shelf().mods().stream()
                .filter(mod -> mod.placeOf(frame).isPresent())
                .toList();
        if (!homes.isEmpty() && homes.stream().noneMatch(mod -> buildsOn.contains(mod.id()))) {
          culprit = homes.get(0);
        }
      }
    }
    return culprit;
  }
}
