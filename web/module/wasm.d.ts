/** The bundler puts the file's bytes in. */
declare module 'glidelabel.wasm' {
    const bytes: Uint8Array;
    export default bytes;
}
