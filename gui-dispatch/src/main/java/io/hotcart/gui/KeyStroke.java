package io.hotcart.gui;

import io.hotcart.api.input.Key;

/**
 * A key that went down, or repeats.
 *
 * @param command whether Control, or Command on a Mac, is held
 */
public record KeyStroke(Key key, boolean shift, boolean command) {}
