package io.hotcart.tilemap;

import java.util.List;

/**
 * A layer of objects, of which those with a tile are drawn.
 *
 * @param drawn those with a tile, in the order of drawing
 */
public record ObjectLayer(Style style, List<MapObject> objects, List<MapObject> drawn)
    implements MapLayer {}
