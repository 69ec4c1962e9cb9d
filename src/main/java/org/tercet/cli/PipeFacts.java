package org.tercet.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.Envelopes;
import org.tercet.Feeder;
import org.tercet.HostingCapacity;
import org.tercet.PowerFlow;
import org.tercet.Redispatch;
import org.tercet.Results;
import org.tercet.Schedule;
import org.tercet.Study;
import org.tercet.StudyDevice;
import org.tercet.Sweep;

/**
 * What Python is told of an object as soon as it is made. Anything costly waits to be asked for.
 */
final class PipeFacts {
  private PipeFacts() {}

  static Map<String, Object> of(Object made) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("warnings", warnings(made));
    if (made instanceof Study study) {
      facts.put("periods", study.periods());
      facts.put("step_minutes", study.stepMinutes());
    } else if (made instanceof Feeder feeder) {
      facts.put("buses", feeder.buses());
    } else if (made instanceof Sweep sweep) {
      facts.put("runs", sweep.size());
    } else if (made instanceof Results results) {
      facts.put("status", results.status().key());
      facts.put("files", results.files());
    }
    if (made instanceof Schedule schedule) {
      facts.put("objective", schedule.objective());
    }
    return facts;
  }

  private static List<String> warnings(Object made) {
    if (made instanceof Study study) {
      return study.warnings();
    } else if (made instanceof Feeder feeder) {
      return feeder.warnings();
    } else if (made instanceof Sweep sweep) {
      return sweep.warnings();
    } else if (made instanceof PowerFlow flow) {
      return flow.warnings();
    } else if (made instanceof Envelopes envelopes) {
      return envelopes.warnings();
    } else if (made instanceof HostingCapacity hosting) {
      return hosting.warnings();
    } else if (made instanceof Redispatch loop) {
      return loop.plan().notes();
    }
    return List.of();
  }

  /** A table, column by column. */
  static Map<String, Object> devices(Study study) {
    List<StudyDevice> devices = study.devices();
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("device", devices.stream().map(StudyDevice::name).toList());
    columns.put("kind", devices.stream().map(StudyDevice::kind).toList());
    columns.put("bus", devices.stream().map(StudyDevice::bus).toList());
    columns.put("phases", devices.stream().map(StudyDevice::phases).toList());
    columns.put("max_kw", devices.stream().map(StudyDevice::maxKw).toList());
    return columns;
  }
}
