package org.tercet.internal.device;

import org.tercet.internal.network.Network;
import org.tercet.internal.objective.Objective;

/** What equipment may know of the study that it is in. */
public interface StudyView {
  int periods();

  double stepHours();

  Objective objective();

  Network network();

  Fleet fleet();

  /** What a load would draw at its rated voltage. */
  double demandKw(int load, int period);
}
