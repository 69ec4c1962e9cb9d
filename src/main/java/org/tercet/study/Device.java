package org.tercet.study;

import java.util.function.UnaryOperator;
import org.tercet.input.Place;

/** Equipment whose power is scheduled. Ratings are totals over its phases; names are unique. */
public sealed interface Device permits Generator, Storage, Renewable {
  /** As the study wrote it. */
  String name();

  Place place();

  Site site();

  /** 1 in the periods in which the device can be used, 0 in those in which it has no power. */
  Series inService();

  Device withInService(Series inService);

  /** The same device with each of its series changed. */
  Device mapSeries(UnaryOperator<Series> change);

  default boolean isInService(int period) {
    return inService().at(period) != 0;
  }
}
