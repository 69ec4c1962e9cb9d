package org.tercet;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.io.feeder.FeederDescription;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.io.study.starter.IdleDay;
import org.tercet.internal.io.study.starter.StarterStudy;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.output.FlowReport;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/** A distribution network with its loads and local controls. */
public final class Feeder {
  final Network network;
  final Optional<Path> file;

  Feeder(Network network, Optional<Path> file) {
    this.network = network;
    this.file = file;
  }

  /**
   * Reads an OpenDSS script or, if the name ends in {@code .m}, a MATPOWER case.
   *
   * @throws InputException if it is wrong, or holds something that Tercet cannot model
   */
  public static Feeder read(Path file) {
    return new Feeder(Calls.get(() -> FeederFiles.read(file)), Optional.of(file));
  }

  /** Whether a file is a feeder rather than a study: by its ending, or else by what it holds. */
  public static boolean isFeederFile(Path file) {
    return Calls.get(() -> FeederFiles.isFeeder(file));
  }

  /** Starts a feeder at an ideal three-phase source of this line-to-line voltage. */
  public static FeederBuilder builder(String name, String sourceBus, double kv) {
    return new FeederBuilder(name, sourceBus, kv);
  }

  /** The circuit's name. */
  public String name() {
    return network.name();
  }

  /** The names of the buses, in lower case. */
  public List<String> buses() {
    return network.buses().stream().map(Bus::name).toList();
  }

  /** What was understood and what was left out, for people to read. */
  public String description() {
    return Calls.get(() -> FeederDescription.of(network));
  }

  /** What the reader left out or assumed, and the loads and generators that have no supply. */
  public List<String> warnings() {
    return Stream.concat(FeederDescription.cutOff(network).stream(), network.notes().stream())
        .map(Object::toString)
        .toList();
  }

  /**
   * Solves the feeder as it stands, once its regulators and capacitors have settled.
   *
   * @throws DivergenceException if there is no solution
   */
  public PowerFlow powerFlow() {
    Settled settled = Calls.get(this::settle);
    return new PowerFlow(
        new FlowReport(settled.solution()),
        settled.hunting().stream().map(id -> "the control of " + id + " does not settle").toList());
  }

  private Settled settle() {
    var flow = PowerFlowSolver.compile(network);
    try {
      return LocalControls.of(flow).settle(flow.nominal());
    } catch (Diverged e) {
      throw new DivergenceException("period 1: " + e.getMessage(), e);
    }
  }

  /**
   * Creates a commented study that runs as it is, from the feeder's own devices and load shapes.
   *
   * @throws InputException if the file exists or cannot be written, or the feeder has no file
   */
  public void writeStarterStudy(Path study) {
    writeStarterStudy(study, note -> {});
  }

  /**
   * As {@link #writeStarterStudy(Path)}.
   *
   * @param notes hears of each limit that was widened or left out, and of the example devices
   */
  public void writeStarterStudy(Path study, Consumer<String> notes) {
    Path own = file.orElseThrow(() -> Calls.refusal("a study file needs a feeder from a file"));
    if (Files.exists(study, LinkOption.NOFOLLOW_LINKS)) {
      throw Calls.refusal(study + ": exists already, and is left as it is; choose another name");
    }
    try {
      Files.createDirectories(FilePaths.real(FilePaths.folderOf(study)));
      var starter = Calls.get(() -> StarterStudy.of(network, own, study, Feeder::idleDay));
      createWhole(study, starter.text());
      starter.notes().forEach(notes);
    } catch (FileAlreadyExistsException e) {
      throw Calls.refusal(study + ": cannot be written: " + e.getFile() + " is in the way");
    } catch (IOException e) {
      throw Calls.refusal(study + ": cannot be written: " + ResultFolder.reason(e));
    }
  }

  /** Leaves no file behind if the text cannot all be written, as on a full disk. */
  private static void createWhole(Path file, String text) throws IOException {
    Files.createFile(file);
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }

  private static Optional<IdleDay> idleDay(StudyModel study) {
    try {
      Outcome idle = Optimiser.idle(study).outcome();
      return Optional.of(new IdleDay(idle.minVoltagePu(), idle.maxVoltagePu(), idle.flows()));
    } catch (PeriodDiverged e) {
      return Optional.empty();
    }
  }
}
