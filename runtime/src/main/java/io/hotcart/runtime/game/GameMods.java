package io.hotcart.runtime.game;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.mod.ModInfo;
import io.hotcart.api.mod.Mods;
import io.hotcart.api.mod.Problem;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.lineup.ModList;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.store.Settings;
import io.hotcart.runtime.swap.Codebase;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The list of mods for plugins, and the player's turning them on and off. */
final class GameMods implements Mods {
  private final Parts parts;
  private final Codebase codebase;
  private final Backstage backstage;
  private final Settings settings;
  private final Map<String, Boolean> requested = new LinkedHashMap<>();
  private List<ModInfo> listed = List.of();
  private Map<Path, List<Problem>> refusalsListed = Map.of();
  private boolean stale = true;

  GameMods(Parts parts, Codebase codebase, Backstage backstage, Settings settings) {
    this.parts = parts;
    this.codebase = codebase;
    this.backstage = backstage;
    this.settings = settings;
  }

  @Override
  public List<ModInfo> all() {
    Map<Path, List<Problem>> refused = backstage.refused();
    if (stale || !(refused.isEmpty() ? refusalsListed.isEmpty() : refused.equals(refusalsListed))) {
      Lineup lineup = parts.lineup();
      Set<Mod> members = new HashSet<>(lineup.members());
      List<ModInfo> now =
          ModList.of(
              lineup,
              mod ->
                  lineup.tree() != null
                      && (codebase.isLoaded(lineup, mod)
                          || (members.contains(mod) && mod.changesGame(lineup.game()))),
              refused);
      listed = now.equals(listed) ? listed : now;
      refusalsListed = refused;
      stale = false;
    }
    return listed;
  }

  @Override
  public boolean isEssential(String id) {
    return parts.lineup().isEssential(id);
  }

  @Override
  public void setEnabled(String id, boolean enabled) {
    parts.guard.checkThread();
    if (!enabled && isEssential(id)) {
      throw new IllegalArgumentException(
          "the game cannot run without " + id + "; ask isEssential() first");
    }
    requested.put(id, enabled);
  }

  void noteChange() {
    stale = true;
  }

  /** Does what was asked for during the last tick. */
  void applyRequests() {
    while (!requested.isEmpty()) {
      String id = requested.keySet().iterator().next();
      boolean enabled = requireNonNull(requested.remove(id));
      settings.setDisabled(id, !enabled);
      parts.swapper.swapForGood(parts.lineup().with(id, enabled));
      parts.swapper.settle(false);
    }
  }
}
