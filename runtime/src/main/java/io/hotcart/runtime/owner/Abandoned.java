package io.hotcart.runtime.owner;

/** Ends a call whose cause has already been blamed, so that its callers are not blamed too. */
public final class Abandoned extends RuntimeException {
  public Abandoned(String message) {
    super(message, null, false, false);
  }
}
