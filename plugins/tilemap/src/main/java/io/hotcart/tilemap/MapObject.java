package io.hotcart.tilemap;

import io.hotcart.api.mod.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An object, with what its template gives it. Lengths are in pixels.
 *
 * @param type its type, or its class
 * @param points the corners of a polygon or polyline, from its position, as x and y in turn
 * @param flips the flip bits of its tile
 */
public record MapObject(
    int id,
    String name,
    String type,
    double x,
    double y,
    double width,
    double height,
    double rotation,
    boolean visible,
    Optional<Tile> tile,
    int flips,
    List<Double> points,
    Map<String, Object> properties,
    Place place) {}
