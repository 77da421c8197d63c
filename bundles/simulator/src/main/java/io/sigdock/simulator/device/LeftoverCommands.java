package io.sigdock.simulator.device;

import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.simulator.device.model.Hardware;
import java.util.ArrayList;
import java.util.List;

/** The commands that give a model its leftover settings. Any subset can be sent in this order. None switches RF on. */
final class LeftoverCommands {
    // Sixty equal samples, well below full scale.
    private static final String PLAY =
            ":MEM:DATA \"WFM1:LAST_USER\",#3240" + "0".repeat(240) + ";:RAD:ARB:WAV \"WFM1:LAST_USER\"";
    private static final String STEPS = ":FREQ:STAR 100 MHZ;STOP 900 MHZ;:SWE:POIN 21;DWEL 0.5";

    /** One kind of leftover setting. Each of the messages sets it. */
    record Leftover(String name, List<String> variants) {}

    private final List<Leftover> all = new ArrayList<>();
    private final Hardware hardware;

    private LeftoverCommands(Hardware hardware) {
        this.hardware = hardware;
    }

    static List<Leftover> of(Hardware hardware) {
        LeftoverCommands leftoverCommands = new LeftoverCommands(hardware);
        leftoverCommands.addSweeps();
        leftoverCommands.addLeveling();
        leftoverCommands.addModulations();
        if (hardware.hasBaseband()) {
            leftoverCommands.addBaseband();
        }
        if (hardware.vector()) {
            leftoverCommands.addModulator();
        }
        // These change how later numbers are read, so they come after the rest.
        leftoverCommands.addOffsets();
        leftoverCommands.add("errors", ":FREQUENZ 1", ":OUTP:MOD MAYBE\n:POWR -10\n:FREQ");
        return leftoverCommands.all;
    }

    private void add(String name, String... variants) {
        all.add(new Leftover(name, List.of(variants)));
    }

    private void addIf(boolean fitted, String name, String... variants) {
        if (fitted) {
            add(name, variants);
        }
    }

    private void addSweeps() {
        add(
                "frequency-sweep",
                STEPS + ";:FREQ:MODE LIST;:INIT:CONT ON",
                ":LIST:TYPE LIST;FREQ 2E8,4E8,8E8;DWEL 0.5;:FREQ:MODE LIST;:INIT:CONT ON");
        add("level-sweep", ":POW:STAR -20;STOP -15;:LIST:POW -18;:SWE:DWEL 0.5;:POW:MODE LIST;:INIT:CONT ON");
        add(
                "sweep-trigger",
                ":TRIG:SOUR EXT;:ABOR",
                ":LIST:TRIG:SOUR BUS",
                STEPS + ";:TRIG:SOUR KEY;:FREQ:MODE LIST;:INIT:CONT ON;:ABOR",
                STEPS + ";:INIT:CONT OFF;:ABOR;:TRIG:SOUR BUS;:FREQ:MODE LIST;:INIT");
        add("manual-sweep", ":LIST:MODE MAN", ":LIST:MODE MAN;MAN 2");
        addIf(hardware.isMxg(), "sweep-spacing", ":SWE:SPAC LOG");
    }

    private void addLeveling() {
        add("alc", ":POW:ALC OFF");
        add("power-search", ":POW:ALC:SEAR OFF");
        addIf(hardware.series() != KeysightHardware.Series.ESG, "alc-source", ":POW:ALC:SOUR DIOD");
        addIf(
                hardware.hasAttenuator(),
                "attenuator-hold",
                ":POW:ATT:AUTO OFF;:POW:ATT 10",
                ":POW:ATT:AUTO OFF;:POW:ATT 25");
        add("flatness", ":CORR:FLAT:PAIR 1E8,-0.5;PAIR 1E9,-1.5;:CORR ON");
    }

    private void addModulations() {
        if (hardware.hasAnalogModulation()) {
            add("am", ":AM 30;:AM:STAT ON");
            if (hardware.isMxg()) {
                add("fm-or-pm", ":FM:STAT ON", ":PM 1;:PM:STAT ON");
            } else {
                add("am2", ":AM2 20;:AM2:SOUR EXT2;STAT ON");
                add(
                        "fm-or-pm",
                        ":FM:STAT ON",
                        ":FM2:STAT ON",
                        ":FM:STAT ON;:FM2:SOUR EXT1;STAT ON",
                        ":PM 1;:PM:STAT ON",
                        ":PM2 1;:PM2:STAT ON",
                        ":PM 1;:PM:STAT ON;:PM2 1;:PM2:SOUR EXT1;STAT ON");
            }
        }
        addIf(hardware.hasPulseModulation(), "pulse", ":PULM:STAT ON");
        add("modulation-off", ":OUTP:MOD OFF");
    }

    private void addBaseband() {
        List<String> formats = new ArrayList<>(List.of(
                PLAY + ";STAT ON", PLAY + ";SCL:RATE 1E6;:RAD:ARB ON", PLAY + ";RSC 40;SCL:RATE 2E7;:RAD:ARB ON"));
        if (!hardware.isMxg()) {
            formats.add(":RAD:CUST:STAT ON");
        }
        if (hardware.hasNoise()) {
            formats.add(":RAD:AWGN:RT ON");
        }
        all.add(new Leftover("baseband-format", formats));
        add(
                "player-trigger",
                ":RAD:ARB:TRIG:TYPE SING;SOUR BUS",
                ":RAD:ARB:TRIG:TYPE GATE;SOUR EXT",
                ":RAD:ARB:TRIG:TYPE:CONT TRIG",
                ":RAD:ARB:TRIG:TYPE:CONT RES;:RAD:ARB:TRIG:SOUR EXT");
        add("blanking", ":RAD:ARB:MDES:PULS M1", ":RAD:ARB:MDES:PULS M3");
        add("alc-hold", ":RAD:ARB:MDES:ALCH M2", ":RAD:ARB:MDES:ALCH M4");
        add("baseband-offset", ":RAD:ARB:BAS:FREQ:OFFS 1 MHZ", ":RAD:ARB:BAS:FREQ:OFFS -250 KHZ");
        addIf(hardware.isMxg(), "equalizer", ":DM:INT:EQU:FILT:STAT ON");
        addIf(hardware.hasNoise(), "noise", ":RAD:ARB:NOIS:CN 10;STAT ON", ":RAD:ARB:NOIS:CN 25;STAT ON");
        addIf(hardware.hasPhaseNoise(), "phase-noise", ":RAD:PHAS:NOIS ON");
    }

    private void addModulator() {
        add("iq", ":DM:STAT ON");
        if (hardware.isMxg()) {
            add("iq-source", ":DM:SOUR EXT", ":DM:SOUR SUM");
        } else {
            add("iq-source", ":DM:SOUR EXT", ":DM:SOUR EXT600", ":DM:SOUR OFF");
            add("wideband-am", ":AM:WID:STAT ON");
        }
        add("iq-polarity", ":DM:POL INV");
        add("iq-adjustments", ":DM:IQAD:GAIN 0.5;QSK 2;STAT ON", ":DM:IQAD:IOFF 3;QOFF -2;STAT ON");
    }

    /** Each leaves 1 GHz at -20 dBm within the unit's range. */
    private void addOffsets() {
        add("frequency-multiplier", ":FREQ:MULT 2", ":FREQ:MULT 4");
        add("frequency-offset", ":FREQ:OFFS 10.7 MHZ", ":FREQ:OFFS 70 MHZ");
        addIf(hardware.maxHertz() > 1e9, "frequency-reference", ":FREQ:REF 100 MHZ;REF:STAT ON");
        add("level-offset", ":POW:OFFS -3", hardware.minDbm() < -30 ? ":POW:OFFS 10" : ":POW:OFFS -6");
        add("level-unit", ":UNIT:POW DBUV", ":UNIT:POW DBUVEMF", ":UNIT:POW V", ":UNIT:POW VEMF");
        add("level-reference", ":POW:REF -10 DBM;REF:STAT ON");
    }
}
