package io.hotcart.api.save;

import io.hotcart.api.mod.Problem;
import java.time.Instant;
import java.util.Optional;

/**
 * A slot that holds something.
 *
 * @param problem why it cannot be loaded, if it cannot
 * @param hasBackup whether the save before it can be
 */
public record SaveSlot(
    String name, String title, Instant savedAt, Optional<Problem> problem, boolean hasBackup) {}
