package io.hotcart.runtime.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state, with all that patches have added to it. */
public record StateEntry(
    String name, @Nullable String parent, List<String> children, List<SystemEntry> systems) {
  public boolean isLeaf() {
    return children.isEmpty();
  }
}
