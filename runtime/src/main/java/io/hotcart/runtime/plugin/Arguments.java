package io.hotcart.runtime.plugin;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.data.Json;
import io.hotcart.api.mod.Place;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The parameters of a plugin as data, and where they were written.
 *
 * @param places finds the place of a value by the way to it
 * @param mayBeWrong whether a mistake in them is only reported, and sets no mod aside
 */
public record Arguments(Object data, Function<List<Object>, Place> places, boolean mayBeWrong) {
  /** Makes arguments that their author answers for. */
  public Arguments(Object data, Function<List<Object>, Place> places) {
    this(data, places, false);
  }

  public static Arguments of(Json json) {
    return new Arguments(requireNonNull(json.plain()), json::placeOf);
  }

  public static Arguments none(Place place) {
    return new Arguments(Map.of(), path -> place);
  }
}
