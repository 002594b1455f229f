package io.hotcart.runtime.game;

import io.hotcart.api.Context;
import io.hotcart.api.clock.Clock;
import io.hotcart.api.host.Log;
import io.hotcart.api.platform.Window;
import io.hotcart.runtime.asset.AssetStore;
import io.hotcart.runtime.clock.GameClock;
import io.hotcart.runtime.extension.ExtensionPoints;
import io.hotcart.runtime.input.KeyboardState;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Instances;
import io.hotcart.runtime.plugin.Loader;
import io.hotcart.runtime.plugin.PluginClasses;
import io.hotcart.runtime.plugin.StartedBundles;
import io.hotcart.runtime.swap.Swapper;
import io.hotcart.runtime.system.RunningTree;
import io.hotcart.runtime.system.SharedData;
import io.hotcart.runtime.system.TreeReferences;
import java.util.List;

/** The parts of one game, wired to each other. */
final class Parts {
  final Window window;
  final Log log;
  final Guard guard;
  final GameClock clock;
  final KeyboardState keyboard = new KeyboardState();
  final SharedData shared = new SharedData();
  final AssetStore assets;
  final PluginClasses classes;
  final Instances instances;
  final RunningTree tree;
  final ExtensionPoints extensions;
  final Swapper swapper;
  private final StartedBundles bundles;

  /** What the parts need from the game that they belong to. */
  interface Owning extends Swapper.Listener {
    void tick();

    void frame();

    Context contextOf(Owner owner);
  }

  Parts(Lineup first, Loader loader, Window window, Log log, Owning game) {
    this.window = window;
    this.log = log;
    guard = new Guard(log::problem);
    clock = new GameClock(System::nanoTime, guard, game::tick, game::frame);
    assets = new AssetStore(window, guard, log::problem);
    classes = new PluginClasses(loader, List.of(new TreeReferences(this::tree)));
    instances =
        new Instances(
            classes, loader, guard, () -> lineup().graph(), game::contextOf, log::problem);
    tree = new RunningTree(instances, classes, guard, shared);
    extensions = new ExtensionPoints(instances, guard, this::lineup);
    bundles = new StartedBundles(loader, guard);
    swapper = new Swapper(first, guard, instances::beginHandover, game);
    loader.publish(Clock.class, guard, clock::viewOf);
  }

  void start() {
    swapper.start(List.of(new AppliedSettings(clock, window), assets, bundles, extensions, tree));
  }

  void close() {
    tree.close();
    extensions.close();
    bundles.close();
    guard.takeFaults(mod -> true).values().forEach(problems -> problems.forEach(log::problem));
  }

  Lineup lineup() {
    return swapper.lineup();
  }

  private RunningTree tree() {
    return tree;
  }
}
