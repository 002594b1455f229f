package io.hotcart.runtime.system;

import io.hotcart.api.Context;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.InitArgs;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.plugin.Instance;
import io.hotcart.runtime.tree.SystemEntry;

/** One system's instance, and which hooks it has had. Each hook is called only when it is due. */
final class RunningSystem {
  final Instance<GameSystem> instance;

  /** Whether its state is active; its activation may be yet to come. */
  boolean wanted;

  private final Guard guard;
  private boolean initialized;
  private boolean active;
  private boolean postActivationDue;
  private long updated = -1;
  private long postUpdated = -1;

  RunningSystem(Instance<GameSystem> instance, Guard guard) {
    this.instance = instance;
    this.guard = guard;
  }

  void initialize(SystemEntry entry) {
    if (!initialized && instance.owner().isLive()) {
      initialized = true;
      InitArgs args =
          new Init(entry.name(), entry.state(), instance.context(), instance.isRestored());
      guard.callSetUp(
          instance.owner(), "initialize", system -> system.onInitialize(args), instance.object());
    }
  }

  void activate() {
    if (!active && initialized && instance.owner().isLive()) {
      active = true;
      postActivationDue = true;
      guard.callSetUp(instance.owner(), "activate", GameSystem::onActivate, instance.object());
    }
  }

  void postActivate() {
    if (postActivationDue) {
      postActivationDue = false;
      guard.callSetUp(
          instance.owner(), "postActivate", GameSystem::onPostActivate, instance.object());
    }
  }

  void update(UpdateArgs args, long tick) {
    if (active && updated != tick && instance.owner().isLive()) {
      updated = tick;
      guard.call(instance.owner(), GameSystem::onUpdate, instance.object(), args);
    }
  }

  void postUpdate(UpdateArgs args, long tick) {
    if (active && postUpdated != tick && instance.owner().isLive()) {
      postUpdated = tick;
      guard.call(instance.owner(), GameSystem::onPostUpdate, instance.object(), args);
    }
  }

  void draw(Guard.HookWith<GameSystem, DrawArgs> hook, DrawArgs args) {
    if (active) {
      guard.call(instance.owner(), hook, instance.object(), args);
    }
  }

  void deactivate() {
    if (active) {
      active = false;
      guard.callOrFarewell(instance.owner(), GameSystem::onDeactivate, instance.object());
    }
  }

  void destroy() {
    deactivate();
    if (initialized) {
      initialized = false;
      guard.callOrFarewell(instance.owner(), GameSystem::onDestroy, instance.object());
    }
  }

  private record Init(String systemName, String stateName, Context context, boolean isRestored)
      implements InitArgs {}
}
