FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    cmake ninja-build pkg-config zip libcsv-dev libglib2.0-dev libglpk-dev libgmp-dev \
    libjansson-dev libltdl-dev libsuitesparse-dev zlib1g-dev
COPY . $SRC/reslot
WORKDIR $SRC/reslot
COPY .clusterfuzzlite/build.sh $SRC/
