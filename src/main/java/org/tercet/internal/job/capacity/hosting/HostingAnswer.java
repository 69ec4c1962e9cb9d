package org.tercet.internal.job.capacity.hosting;

import java.util.List;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.study.StudyModel;

/**
 * The hosting capacity of a study's buses.
 *
 * @param plants bus by bus, generation and then load
 * @param broken with nothing added: in each period, the worst place of each kind of limit
 * @param controlsAct whether regulators or capacitors follow the plant
 */
public record HostingAnswer(
    StudyModel study,
    List<HostedPlant> plants,
    List<LimitValue> broken,
    boolean controlsAct,
    List<String> notes) {
  public List<HostedPlant> plants(PlantKind kind) {
    return plants.stream().filter(plant -> plant.kind() == kind).toList();
  }
}
