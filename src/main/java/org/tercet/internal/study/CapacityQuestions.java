package org.tercet.internal.study;

import java.util.Optional;

/** What a study asks of the room that its feeder has left. No schedule depends on it. */
public record CapacityQuestions(Optional<EnvelopeQuestion> envelopes, HostingQuestion hosting) {}
