package io.sigdock.dialect.keysight;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The spelling of each command. */
final class KeysightCommands {
    static final CommandSet ALL = CommandSet.STANDARD
            .with(CommandKey.LEVEL_UNIT, ":UNIT:POWer")
            .with(CommandKey.FREQUENCY_MODE, ":FREQuency:MODE")
            .with(CommandKey.LEVEL_MODE, ":POWer:MODE")
            .with(CommandKey.FREQUENCY_OFFSET, ":FREQuency:OFFSet")
            .with(CommandKey.FREQUENCY_MULTIPLIER, ":FREQuency:MULTiplier")
            .with(CommandKey.LEVEL_OFFSET, ":POWer:OFFSet")
            .with(CommandKey.LEVEL_REFERENCE, ":POWer:REFerence:STATe")
            .with(CommandKey.MODULATION, ":OUTPut:MODulation")
            .with(CommandKey.POWER_SEARCH, ":POWer:ALC:SEARch")
            .with(CommandKey.FLATNESS, ":CORRection:STATe")
            .with(CommandKey.FLATNESS_CLEAR, ":CORRection:FLATness:PRESet")
            .with(CommandKey.FLATNESS_POINT, ":CORRection:FLATness:PAIR")
            .with(CommandKey.FLATNESS_STORE, ":CORRection:FLATness:STORe")
            .with(CommandKey.SWEEP_START_FREQUENCY, ":FREQuency:STARt")
            .with(CommandKey.SWEEP_STOP_FREQUENCY, ":FREQuency:STOP")
            .with(CommandKey.SWEEP_START_LEVEL, ":POWer:STARt")
            .with(CommandKey.SWEEP_STOP_LEVEL, ":POWer:STOP")
            .with(CommandKey.SWEEP_POINTS, ":SWEep:POINts")
            .with(CommandKey.SWEEP_DWELL, ":SWEep:DWELl")
            .with(CommandKey.SWEEP_CURRENT_POINT, ":SWEep:CPOint")
            .with(CommandKey.SWEEP_TYPE, ":LIST:TYPE")
            .with(CommandKey.SWEEP_ADVANCE, ":LIST:MODE")
            .with(CommandKey.SWEEP_DIRECTION, ":LIST:DIRection")
            .with(CommandKey.SWEEP_TRIGGER, ":TRIGger:SOURce")
            .with(CommandKey.SWEEP_POINT_TRIGGER, ":LIST:TRIGger:SOURce")
            .with(CommandKey.SWEEP_CONTINUOUS, ":INITiate:CONTinuous")
            .with(CommandKey.SWEEP_START, ":INITiate")
            .with(CommandKey.SWEEP_ABORT, ":ABORt")
            .with(CommandKey.LIST_FREQUENCIES, ":LIST:FREQuency")
            .with(CommandKey.LIST_LEVELS, ":LIST:POWer")
            .with(CommandKey.LIST_DWELLS, ":LIST:DWELl")
            .with(CommandKey.LIST_DWELL_TYPE, ":LIST:DWELl:TYPE")
            .with(CommandKey.PLAYER, ":RADio:ARB:STATe")
            .with(CommandKey.WAVEFORM, ":RADio:ARB:WAVeform")
            .with(CommandKey.SAMPLE_RATE, ":RADio:ARB:SCLock:RATE")
            .with(CommandKey.RUNTIME_SCALING, ":RADio:ARB:RSCaling")
            .with(CommandKey.CATALOG, ":MMEMory:CATalog")
            .with(CommandKey.FILE_DATA, ":MEMory:DATA")
            .with(CommandKey.DELETE_FILE, ":MEMory:DELete")
            .with(CommandKey.COPY_FILE, ":MEMory:COPY")
            .with(CommandKey.RENAME_FILE, ":MEMory:MOVE");

    private KeysightCommands() {}

    /** The headers that people type, of the subsystems that this generator has. */
    static List<String> headers(Capabilities capabilities) {
        Set<CommandKey> keys = EnumSet.of(
                CommandKey.FREQUENCY,
                CommandKey.FREQUENCY_MODE,
                CommandKey.LEVEL,
                CommandKey.LEVEL_MODE,
                CommandKey.RF,
                CommandKey.LEVEL_UNIT);
        List<String> headers = new ArrayList<>();
        if (capabilities.has(Trait.FAMILY_COMMANDS)) {
            keys.addAll(EnumSet.range(CommandKey.FILE_DATA, CommandKey.COPY_FILE));
            keys.addAll(List.of(CommandKey.SAVE_STATE, CommandKey.RECALL_STATE));
            headers.addAll(List.of(":MMEMory:CATalog?", ":STATus:PRESet"));
        }
        if (capabilities.has(Capability.SWEEP)) {
            keys.addAll(EnumSet.range(CommandKey.SWEEP_START_FREQUENCY, CommandKey.LIST_DWELLS));
            keys.removeAll(List.of(CommandKey.SWEEP_CURRENT_POINT, CommandKey.SWEEP_ADVANCE));
        }
        if (capabilities.has(Capability.PLAY)) {
            keys.addAll(EnumSet.range(CommandKey.PLAYER, CommandKey.RUNTIME_SCALING));
            headers.addAll(List.of(
                    ":RADio:ARB:TRIGger:TYPE", ":RADio:ARB:MDEStination:PULSe", ":RADio:ARB:MDEStination:ALCHold"));
        }
        Map<CommandKey, String> spelled = ALL.headers();
        return Stream.concat(keys.stream().map(spelled::get), headers.stream()).toList();
    }
}
