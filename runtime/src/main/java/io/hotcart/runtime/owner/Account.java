package io.hotcart.runtime.owner;

/** What is known of one mod across all its plugins and versions. */
public final class Account {
  private final String mod;
  boolean failed;

  Account(String mod) {
    this.mod = mod;
  }

  public String mod() {
    return mod;
  }
}
