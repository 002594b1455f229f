package io.hotcart.runtime.stack;

import io.hotcart.runtime.dispatch.NodeTree;
import io.hotcart.runtime.input.InputState;
import io.hotcart.runtime.timer.Timeline;
import io.hotcart.runtime.world.Scene;

/** What the plugins at one level share: the game itself, or one state of the stack. */
public record Layer(Timeline timeline, Scene scene, InputState input, NodeTree nodes) {
  public Layer(Timeline timeline) {
    this(timeline, new Scene(timeline), new InputState(), new NodeTree());
  }
}
