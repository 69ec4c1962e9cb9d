package org.tercet.internal.io.opendss;

import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.io.opendss.equipment.DssCapControl;
import org.tercet.internal.io.opendss.equipment.DssCapacitor;
import org.tercet.internal.io.opendss.equipment.DssFault;
import org.tercet.internal.io.opendss.equipment.DssGenerator;
import org.tercet.internal.io.opendss.equipment.DssInvControl;
import org.tercet.internal.io.opendss.equipment.DssLine;
import org.tercet.internal.io.opendss.equipment.DssLoad;
import org.tercet.internal.io.opendss.equipment.DssProtection;
import org.tercet.internal.io.opendss.equipment.DssPvSystem;
import org.tercet.internal.io.opendss.equipment.DssReactor;
import org.tercet.internal.io.opendss.equipment.DssRegControl;
import org.tercet.internal.io.opendss.equipment.DssStorage;
import org.tercet.internal.io.opendss.equipment.DssSwtControl;
import org.tercet.internal.io.opendss.equipment.DssTransformer;
import org.tercet.internal.io.opendss.equipment.DssVsource;
import org.tercet.internal.io.opendss.equipment.DssXfmrCode;
import org.tercet.internal.io.opendss.equipment.Unmodelled;
import org.tercet.internal.io.opendss.library.DssConductor;
import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.io.opendss.library.DssLineCode;
import org.tercet.internal.io.opendss.library.DssLineGeometry;
import org.tercet.internal.io.opendss.library.DssLineSpacing;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Statement;
import org.tercet.internal.io.opendss.script.Workspace;

/** Maps each OpenDSS class to the class that reads it here. */
final class Classes {
  private static final List<String> NAMES =
      List.of(
          ("vsource line linecode linegeometry linespacing wiredata cndata tsdata transformer xfmrcode load "
                  + "capacitor reactor fault generator pvsystem storage loadshape tshape xycurve regcontrol capcontrol "
                  + "invcontrol swtcontrol fuse recloser relay monitor energymeter")
              .split(" ", -1));

  /** The daily shape that every OpenDSS circuit starts with. */
  private static final String DEFAULT_SHAPE =
      "npts=24 mult=(.677 .6256 .6087 .5833 .58028 .6025 .657 .7477 .832 .88 .94 .989 .985 .98 "
          + ".9898 .999 1 .958 .936 .913 .876 .876 .828 .756)";

  private Classes() {}

  /** A catalog with the objects that need no New. */
  static Catalog builtIn(Workspace workspace) {
    Catalog catalog = new Catalog(workspace);
    Definition shape = create(new ObjectHeader("loadshape", "default", Place.NOWHERE, catalog));
    shape.edit(new Statement(DEFAULT_SHAPE, Place.NOWHERE, workspace).rest());
    catalog.add(shape);
    return catalog;
  }

  static Definition create(ObjectHeader header) {
    return switch (header.kind()) {
      case "vsource" -> new DssVsource(header);
      case "line" -> new DssLine(header);
      case "linecode" -> new DssLineCode(header);
      case "linegeometry" -> new DssLineGeometry(header);
      case "linespacing" -> new DssLineSpacing(header);
      case "wiredata", "cndata", "tsdata" -> new DssConductor(header);
      case "transformer" -> new DssTransformer(header);
      case "xfmrcode" -> new DssXfmrCode(header);
      case "load" -> new DssLoad(header);
      case "capacitor" -> new DssCapacitor(header);
      case "reactor" -> new DssReactor(header);
      case "fault" -> new DssFault(header);
      case "generator" -> new DssGenerator(header);
      case "pvsystem" -> new DssPvSystem(header);
      case "storage" -> new DssStorage(header);
      case "loadshape", "tshape" -> new DssShape(header);
      case "xycurve" -> new DssCurve(header);
      case "regcontrol" -> new DssRegControl(header);
      case "capcontrol" -> new DssCapControl(header);
      case "swtcontrol" -> new DssSwtControl(header);
      case "fuse", "recloser", "relay" -> new DssProtection(header);
      case "monitor",
          "energymeter",
          "sensor",
          "fmonitor",
          "spectrum",
          "tcc_curve",
          "growthshape",
          "priceshape",
          "dynamicexp" ->
          new Unmodelled(header, Unmodelled.Effect.NONE);
      case "invcontrol" -> new DssInvControl(header);
      case "expcontrol", "storagecontroller", "gendispatcher", "upfccontrol", "espvlcontrol" ->
          new Unmodelled(header, Unmodelled.Effect.CONTROLS);
      case "isource",
          "autotrans",
          "vccs",
          "upfc",
          "vsconverter",
          "indmach012",
          "windgen",
          "generic5",
          "gicline",
          "gicsource",
          "gictransformer" ->
          new Unmodelled(header, Unmodelled.Effect.CONDUCTS);
      default ->
          throw new BadInput(
              header.place(),
              "there is no class '" + header.kind() + "'" + Spelling.hint(header.kind(), NAMES));
    };
  }
}
