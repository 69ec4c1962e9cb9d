package org.tercet.internal.job.planning.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.study.StudyModel;

/**
 * What a planner asks: a year, and what may be bought to keep it within limits.
 *
 * @param study whole days, from 1 January
 * @param clusters how many design days to find by clustering; empty for one a season
 * @param criticalDays those that the planner names, counted from 0
 * @param maxStorageSites how many of the screened buses may be storage candidates
 * @param gap the share of the annual cost by which the plan may exceed the cheapest
 */
public record PlanScenario(
    Place place,
    StudyModel study,
    Optional<StorageOffer> storage,
    Optional<OltcOffer> oltc,
    OptionalInt clusters,
    List<Integer> criticalDays,
    int maxStorageSites,
    double gap,
    List<Mistake> warnings) {

  public PlanScenario withOffers(Optional<StorageOffer> newStorage, Optional<OltcOffer> newOltc) {
    return new PlanScenario(
        place, study, newStorage, newOltc, clusters, criticalDays, maxStorageSites, gap, warnings);
  }

  public PlanScenario withGap(double other) {
    return new PlanScenario(
        place, study, storage, oltc, clusters, criticalDays, maxStorageSites, other, warnings);
  }
}
