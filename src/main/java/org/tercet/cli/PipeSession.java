package org.tercet.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tercet.CapacityOptions;
import org.tercet.Envelopes;
import org.tercet.Feeder;
import org.tercet.HostingCapacity;
import org.tercet.Redispatch;
import org.tercet.Results;
import org.tercet.SolveOptions;
import org.tercet.Study;
import org.tercet.Sweep;
import picocli.CommandLine.ParameterException;

/** The objects that Python holds, each under the number that it chose, and the actions on them. */
final class PipeSession {
  private final Verb verb;
  private final BooleanSupplier cancelled;
  private final Map<String, Object> held = new HashMap<>();

  PipeSession(Verb verb, BooleanSupplier cancelled) {
    this.verb = verb;
    this.cancelled = cancelled;
  }

  Object answer(PipeRequest request) {
    request.texts("release").forEach(this::release);
    try {
      return act(request, request.has("on") ? held.get(request.text("on")) : null);
    } catch (InvalidPathException e) {
      throw new ParameterException(
          verb.spec.commandLine(),
          "'" + e.getInput() + "' cannot name a file here: " + e.getReason());
    } finally {
      if (cancelled.getAsBoolean()) {
        release(request.text("as"));
      }
    }
  }

  private Object act(PipeRequest request, @Nullable Object on) {
    if (on instanceof Study study) {
      return onStudy(study, request);
    } else if (on instanceof Results results) {
      return onResults(results, request);
    } else if (on instanceof Redispatch loop) {
      return onLoop(loop, request);
    } else if (on instanceof Sweep sweep) {
      return onSweep(sweep, request);
    } else if (on instanceof Feeder feeder) {
      return onFeeder(feeder, request);
    }
    return switch (request.text("action")) {
      case "read_study" -> hold(Study.read(request.path("file")), request);
      case "make_study" -> hold(Study.of(request.keys(), request.path("folder")), request);
      case "read_feeder" -> hold(Feeder.read(request.path("file")), request);
      case "read_sweep" -> hold(Sweep.read(request.path("file")), request);
      case "example" -> {
        Example example = Example.named(request.text("name"), verb);
        Path folder = request.path("folder").resolve(example.name());
        example.write(folder, verb);
        yield folder.toString();
      }
      default -> throw unknown(request);
    };
  }

  private Object onStudy(Study study, PipeRequest request) {
    return switch (request.text("action")) {
      case "edit" -> hold(study.withChanges(request.keys()), request);
      case "set" -> hold(study.withValues(request.keys()), request);
      case "solve" ->
          hold(
              study.solve(request.flags(new PipeFlags.ScheduleFlags()).options(cancelled)),
              request);
      case "power_flow" -> hold(study.powerFlow(), request);
      case "redispatch" ->
          hold(
              Redispatch.start(
                  study, request.flags(new PipeFlags.LoopFlags()).loopOptions(cancelled)),
              request);
      case "envelopes" ->
          hold(
              Envelopes.of(study, CapacityOptions.defaults().withCancellation(cancelled)), request);
      case "hosting" ->
          hold(
              HostingCapacity.of(study, CapacityOptions.defaults().withCancellation(cancelled)),
              request);
      case "text" -> study.description();
      case "yaml" -> study.yaml(request.path("folder"));
      case "buses" -> study.buses();
      case "devices" -> PipeFacts.devices(study);
      default -> throw unknown(request);
    };
  }

  private Object onFeeder(Feeder feeder, PipeRequest request) {
    return switch (request.text("action")) {
      case "power_flow" -> hold(feeder.powerFlow(), request);
      case "text" -> feeder.description();
      default -> throw unknown(request);
    };
  }

  private Object onSweep(Sweep sweep, PipeRequest request) {
    return switch (request.text("action")) {
      case "sweep" -> {
        SolveOptions options = request.flags(new PipeFlags.TimedFlags()).options(cancelled);
        yield hold(
            request.has("folder")
                ? sweep.resume(request.path("folder"), options)
                : sweep.solve(options),
            request);
      }
      case "sweep_run" -> {
        PipeFlags.RunFlags flags = request.flags(new PipeFlags.RunFlags());
        yield hold(sweep.schedule(flags.run, flags.options(cancelled)), request);
      }
      case "text" -> sweep.description();
      default -> throw unknown(request);
    };
  }

  private static Object onResults(Results results, PipeRequest request) {
    return switch (request.text("action")) {
      case "file" -> results.file(request.text("name"));
      case "write" -> results.write(request.path("folder"), request.texts("files"));
      case "text" -> results.summary();
      default -> throw unknown(request);
    };
  }

  private Object onLoop(Redispatch loop, PipeRequest request) {
    return switch (request.text("action")) {
      case "tick" -> loop.answer(request.text("line"));
      case "plan" -> loop.plan().json();
      case "close" -> {
        release(request.text("on"));
        yield "";
      }
      default -> throw unknown(request);
    };
  }

  private Object hold(Object made, PipeRequest request) {
    held.put(request.text("as"), made);
    return PipeFacts.of(made);
  }

  private void release(String number) {
    if (held.remove(number) instanceof Redispatch loop) {
      loop.close();
    }
  }

  private static IllegalStateException unknown(PipeRequest request) {
    return new IllegalStateException("the jar cannot do '" + request.text("action") + "' here");
  }
}
