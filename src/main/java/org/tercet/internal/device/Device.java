package org.tercet.internal.device;

import java.util.function.UnaryOperator;
import org.tercet.internal.input.Place;
import org.tercet.internal.time.TimeSeries;

/** Equipment whose power is scheduled. Ratings are totals over its phases; names are unique. */
public interface Device {
  /** As the study wrote it. */
  String name();

  Place place();

  Site site();

  /** 1 in the periods in which the device can be used, 0 in those in which it has no power. */
  TimeSeries inService();

  Device withInService(TimeSeries inService);

  /** The same device with each of its series changed. */
  Device mapSeries(UnaryOperator<TimeSeries> change);

  default boolean isInService(int period) {
    return inService().at(period) != 0;
  }
}
