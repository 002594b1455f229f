package io.hotcart.api.host;

import java.nio.file.Path;
import java.util.List;

/**
 * Where the runtime finds things, and where it reports.
 *
 * @param shipped the folder of the mods that come with Hotcart
 * @param mods the user's folder of mods
 * @param work a private, empty folder that the host deletes afterwards
 * @param cache a folder that outlives the run, for compiled and wrapped mods
 * @param data the user's folder for settings and saves
 * @param apiJars the class path that mods are compiled against
 * @param log the receiver of notices and problems
 */
public record Setup(
    Path shipped, Path mods, Path work, Path cache, Path data, List<Path> apiJars, Log log) {}
