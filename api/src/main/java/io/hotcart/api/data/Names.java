package io.hotcart.api.data;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Advice for a name that was not found. */
public final class Names {
  private static final int MOST_LISTED = 8;
  private static final int LONGEST_COMPARED = 200;

  private Names() {}

  /** Suggests the nearest known name, or else lists some, or else gives the fallback. */
  public static String advise(String wrong, Collection<String> known, String fallback) {
    Optional<String> nearest = nearest(wrong, known);
    if (nearest.isPresent()) {
      return "did you mean " + quote(nearest.get()) + "?";
    }
    if (known.isEmpty() || known.size() > MOST_LISTED) {
      return fallback;
    }
    return "use "
        + known.stream().sorted().map(Names::quote).collect(joining(", "))
        + ", or "
        + fallback;
  }

  /** Returns the known name that a few slips of the finger would turn into this one. */
  public static Optional<String> nearest(String wrong, Collection<String> known) {
    int allowed = Math.max(1, (wrong.length() + 1) / 3);
    String best = null;
    for (String name :
        wrong.length() > LONGEST_COMPARED ? Set.<String>of() : new TreeSet<>(known)) {
      if (Math.abs(name.length() - wrong.length()) <= allowed) {
        int distance = distance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        if (distance <= allowed) {
          best = name;
          allowed = distance - 1;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Puts a user's text in quotes, cut short if it would swamp the message. */
  public static String quote(String text) {
    return '"'
        + (text.length() > LONGEST_COMPARED ? text.substring(0, LONGEST_COMPARED) + "…" : text)
        + '"';
  }

  /** Counts insertions, deletions, changes and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
