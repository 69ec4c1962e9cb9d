package org.tercet.internal.io.profile;

import java.util.List;
import java.util.Optional;
import org.tercet.internal.time.StudyClock;

/**
 * A study's periods, and how the rows of its files fall into them.
 *
 * @param known false after a mistake that hides the number of periods, which then raises no others
 * @param files none after such a mistake
 */
record Horizon(
    int periods,
    double stepHours,
    boolean known,
    Optional<StudyClock> clock,
    List<PeriodColumns> files) {}
