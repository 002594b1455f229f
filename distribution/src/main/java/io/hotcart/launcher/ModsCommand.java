package io.hotcart.launcher;

import io.hotcart.api.mod.ModInfo;
import io.hotcart.container.Container;
import io.hotcart.container.Home;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "mods", description = "List the mods in load order, and say why any cannot run.")
final class ModsCommand implements Callable<Integer> {
  @Mixin Folders folders = new Folders();

  @Override
  public Integer call() {
    List<ModInfo> mods;
    try (Terminal terminal = new Terminal();
        Container container = folders.start(terminal)) {
      mods = container.engine().mods(container.setup());
    }
    String row =
        column(mods, ModInfo::id)
            + column(mods, ModInfo::version)
            + column(mods, ModsCommand::status)
            + "%s";
    for (ModInfo mod : mods) {
      Object file =
          mod.file().startsWith(Home.ofLauncher().shippedMods()) ? "(shipped)" : mod.file();
      System.out.println(
          Terminal.printable(row.formatted(mod.id(), mod.version(), status(mod), file)));
      mod.problems().forEach(problem -> System.out.print(Terminal.format(problem).indent(2)));
    }
    return Main.SUCCESS;
  }

  private static String status(ModInfo mod) {
    return mod.status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String column(List<ModInfo> mods, Function<ModInfo, String> cell) {
    return "%-" + (2 + mods.stream().map(cell).mapToInt(String::length).max().orElse(0)) + "s";
  }
}
