/** Each one imports its library when it is asked for, so that `fetch` works where there is no peer. */
export const transports = {
  fetch: async () => undefined,
  async axios() {
    const [{ default: axios }, { axiosTransport }] = await Promise.all([
      import('axios'),
      import('jsonapi-kit/axios'),
    ])
    return axiosTransport(axios.create())
  },
  async ky() {
    const [{ default: ky }, { kyTransport }] = await Promise.all([import('ky'), import('jsonapi-kit/ky')])
    return kyTransport(ky)
  },
}
