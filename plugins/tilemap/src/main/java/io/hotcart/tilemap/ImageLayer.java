package io.hotcart.tilemap;

import io.hotcart.api.graphics.Image;
import java.util.Optional;

/** A layer of one picture, if one has been chosen. */
public record ImageLayer(Style style, Optional<Image> image, boolean repeatX, boolean repeatY)
    implements MapLayer {}
