package io.hotcart.api.input;

import org.osgi.annotation.versioning.ProviderType;

/** Something that the player did. Later releases add kinds, so test for those you know. */
@ProviderType
public interface InputEvent {}
