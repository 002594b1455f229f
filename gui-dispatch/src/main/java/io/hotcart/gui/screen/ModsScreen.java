package io.hotcart.gui.screen;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.mod.ModInfo;
import io.hotcart.api.mod.Mods;
import io.hotcart.api.state.GameState;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.gui.Element;
import io.hotcart.gui.Screen;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Lists the mods with their problems, and turns them on and off. */
@Plugin(type = GameState.class, name = "hotcart-mods")
public final class ModsScreen extends Screen {
  private static final String SELF = "gui-dispatch";

  private final Mods mods;
  private List<ModInfo> listed = List.of();

  public ModsScreen(Context context) {
    super(context, "hotcart/mods");
    mods = context.mods();
  }

  @Override
  protected void onLoad() {
    listed = mods.all();
    // By name, so that a mod stays under the pointer when it is turned off.
    List<ModInfo> sorted =
        listed.stream()
            .sorted(
                Comparator.comparing(ModInfo::name, String.CASE_INSENSITIVE_ORDER)
                    .thenComparing(ModInfo::file))
            .toList();
    ui().find("list")
        .ifPresent(
            list -> {
              list.setChildren(sorted.stream().map(this::row).toList());
              sorted.forEach(
                  mod ->
                      ui().get(idOf(mod))
                          .setValue(
                              mod.status() != ModInfo.Status.DISABLED
                                  && mod.status() != ModInfo.Status.SUPERSEDED));
            });
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    if (!listed.equals(mods.all())) {
      onLoad();
    }
    super.onUpdate(args);
  }

  void EVT_Toggle(Element box) {
    listed.stream()
        .filter(mod -> idOf(mod).equals(box.id()))
        .findFirst()
        .ifPresent(
            mod -> {
              if (isFixed(mod)) {
                onLoad();
              } else {
                mods.setEnabled(mod.id(), box.value(Boolean.class).orElse(true));
              }
            });
  }

  /** These stay focusable, as a pad could not scroll to them otherwise. */
  private boolean isFixed(ModInfo mod) {
    return mod.id().equals(SELF)
        || mods.isEssential(mod.id())
        || mod.status() == ModInfo.Status.SUPERSEDED;
  }

  private Map<String, Object> row(ModInfo mod) {
    List<Map<String, Object>> lines = new ArrayList<>();
    String status =
        mod.status() == ModInfo.Status.DISABLED
            ? "off"
            : mod.status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    lines.add(
        Map.of(
            "type",
            "panel",
            "layout",
            Map.of("direction", "row", "align", "center"),
            "children",
            List.of(
                Map.of(
                    "type",
                    "checkbox",
                    "id",
                    idOf(mod),
                    "text",
                    mod.name(),
                    "event",
                    "Toggle",
                    "layout",
                    Map.of("grow", 1)),
                label(
                    isFixed(mod) && mod.status() != ModInfo.Status.SUPERSEDED ? "always on" : "",
                    "faint",
                    90),
                label(mod.version().equals("0") ? "" : mod.version(), "faint", 80),
                label(status, colorOf(mod.status()), 100))));
    mod.problems()
        .forEach(
            problem ->
                lines.add(
                    Map.of(
                        "type",
                        "label",
                        "text",
                        problem.cause() + ": " + problem.advice(),
                        "color",
                        "bad",
                        "size",
                        14,
                        "layout",
                        Map.of("margin", 4))));
    return Map.of(
        "type", "panel", "id", "row " + mod.file(), "layout", Map.of("gap", 0), "children", lines);
  }

  private static Map<String, Object> label(String text, String color, int width) {
    return Map.of(
        "type",
        "label",
        "text",
        text,
        "color",
        color,
        "size",
        14,
        "layout",
        Map.of("width", width, "shrink", 0));
  }

  private static String colorOf(ModInfo.Status status) {
    return switch (status) {
      case RUNNING -> "good";
      case WAITING, SET_ASIDE -> "bad";
      default -> "faint";
    };
  }

  private static String idOf(ModInfo mod) {
    return "mod " + mod.file();
  }
}
