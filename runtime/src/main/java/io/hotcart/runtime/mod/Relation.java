package io.hotcart.runtime.mod;

import io.hotcart.api.mod.Place;

/** A mod that another needs, can use, or cannot run with, and where it says so. */
public record Relation(String id, VersionRange range, Place place) {}
