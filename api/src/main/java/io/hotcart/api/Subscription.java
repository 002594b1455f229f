package io.hotcart.api;

import org.osgi.annotation.versioning.ProviderType;

/** Something that goes on until it is cancelled or its owner ends. */
@ProviderType
public interface Subscription {
  /** Ends it now. Cancelling twice does no harm. */
  void cancel();

  /** Tells whether it is still going on. */
  boolean isActive();
}
