package io.sigdock.files.data;

import io.sigdock.api.data.Bits;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.GeneratorMemory;

/** Gives each call of {@link UserData} the family's dialect as it is at that moment. */
record ScpiUserData(Connection connection, SignalGenerator generator) implements UserData {
    private GeneratorMemory memory() {
        return new GeneratorMemory(generator);
    }

    @Override
    public RemoteFile putBits(String name, Bits bits) {
        return new UserDataWriter(memory()).putBits(name, bits);
    }

    @Override
    public RemoteFile putBinary(String name, Bits bits) {
        return new UserDataWriter(memory()).putBinary(name, bits);
    }

    @Override
    public RemoteFile putPram(String name, byte[] pram, boolean asList) {
        return new UserDataWriter(memory()).putPram(name, pram, asList);
    }

    @Override
    public RemoteFile putFir(String name, Fir filter) {
        return new UserDataWriter(memory()).putFir(name, filter);
    }

    @Override
    public void useInCustom(RemoteFile file) {
        new UserDataSelector(memory(), Capability.REAL_TIME_DATA).useInCustom(file);
    }

    @Override
    public void useInGsmSlot(RemoteFile file, int slot) {
        new UserDataSelector(memory(), Capability.REAL_TIME_DATA).useInGsmSlot(file, slot);
    }

    @Override
    public void useAsEqualizer(RemoteFile file) {
        new UserDataSelector(memory(), Capability.EQUALIZER).useAsEqualizer(file);
    }

    @Override
    public RemoteFile putFlatness(String name, FrequencyResponse path) {
        return new FlatnessTable(memory(), name, path).store();
    }

    @Override
    public RemoteFile useFlatness(String name, FrequencyResponse path, Settings then) {
        return new FlatnessTable(memory(), name, path).use(then);
    }
}
